/**
 * What a query computes, as a tree of operators that holds for every call of its text. Each variable has one name in a
 * whole plan, so a renaming is no operator, and an operator can move without capturing a name. Internal; uses {@code
 * syntax} and {@code pattern}.
 */
@NullMarked
package wcoj.procedures.logical;

import org.jspecify.annotations.NullMarked;
