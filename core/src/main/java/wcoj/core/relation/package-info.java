/**
 * What the library of relations, {@code wcoj.core.api}, has for itself: a join on relations of any arity in {@code
 * triejoin}, and a dictionary of strings in {@code dictionary}. The graph engine has a join of its own. Internal; uses
 * {@code structure} and {@code memory}.
 */
@NullMarked
package wcoj.core.relation;

import org.jspecify.annotations.NullMarked;
