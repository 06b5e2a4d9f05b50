/**
 * The sources of matches, the index and Neo4j, and the stages that thin them out. Internal; uses every package here
 * but {@code run}.
 */
@NullMarked
package wcoj.procedures.match;

import org.jspecify.annotations.NullMarked;
