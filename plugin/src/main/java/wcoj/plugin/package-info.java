/** Ties the mirrors to the life of Neo4j's databases. Internal; uses the mirror and Neo4j's extension types. */
@NullMarked
package wcoj.plugin;

import org.jspecify.annotations.NullMarked;
