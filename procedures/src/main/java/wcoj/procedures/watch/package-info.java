/**
 * Standing queries: keeps each database's watches, follows its commits on one thread, and answers polls. Internal; uses
 * {@code call} and the mirror's {@code feed}. Under it, from the bottom up, are {@code log}, {@code graph}, {@code
 * pattern} and {@code search}.
 */
@NullMarked
package wcoj.procedures.watch;

import org.jspecify.annotations.NullMarked;
