/**
 * One call from text to rows: the cache of statements, the config, validation, and the choice of which clauses run on
 * the index. Internal; uses the other packages here.
 */
@NullMarked
package wcoj.procedures.call;

import org.jspecify.annotations.NullMarked;
