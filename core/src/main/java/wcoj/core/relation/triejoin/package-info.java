/**
 * The library's join: relations of any arity, a variable at a time, in any mix of layouts. The graph engine borrows
 * only its {@link wcoj.core.relation.triejoin.Intersection}, for hash tables. Internal; uses {@code structure.layout}
 * and {@code structure.trie}.
 */
@NullMarked
package wcoj.core.relation.triejoin;

import org.jspecify.annotations.NullMarked;
