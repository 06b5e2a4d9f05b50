/**
 * One call from text to rows: the cache of statements, the config, the choice between the index and Neo4j, and
 * counting, grouping and sorting. Internal; uses the other packages here.
 */
@NullMarked
package wcoj.procedures.run;

import org.jspecify.annotations.NullMarked;
