/**
 * Joins relations of any arity, a variable at a time, in any mix of layouts. Internal; uses {@code layout} and
 * {@code trie}.
 */
@NullMarked
package wcoj.core.relation.triejoin;

import org.jspecify.annotations.NullMarked;
