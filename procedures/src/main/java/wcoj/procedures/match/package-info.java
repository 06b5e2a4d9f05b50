/**
 * The sources of a query graph's matches, which are the index and Neo4j, and where a join starts. Internal; uses {@code
 * syntax}, {@code pattern}, {@code host}, {@code evaluate}, core's engine and the mirror.
 */
@NullMarked
package wcoj.procedures.match;

import org.jspecify.annotations.NullMarked;
