/**
 * One idea in several layouts: a relation of any arity as a {@link wcoj.core.structure.layout.Trie}, read level by
 * level. Internal; uses {@code structure.trie}, {@code store} and {@code memory}.
 */
@NullMarked
package wcoj.core.structure.layout;

import org.jspecify.annotations.NullMarked;
