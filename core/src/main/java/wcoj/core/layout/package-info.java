/**
 * One idea in several layouts: a relation of any arity as a {@link wcoj.core.layout.Trie}, read level by level.
 * Internal; uses {@code trie} and what lies below it.
 */
@NullMarked
package wcoj.core.layout;

import org.jspecify.annotations.NullMarked;
