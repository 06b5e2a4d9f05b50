/** Finds the rows of a standing query that one commit added and removed, or all of them. Internal; uses the other packages of {@code watch}. */
@NullMarked
package wcoj.procedures.watch.search;

import org.jspecify.annotations.NullMarked;
