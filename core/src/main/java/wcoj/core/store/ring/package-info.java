/**
 * The dynamic Ring: a multiset of edges in about the space of their bits, open to leaps in any order. Internal; uses
 * {@code store.succinct}, {@code memory} and {@code parallel}.
 */
@NullMarked
package wcoj.core.store.ring;

import org.jspecify.annotations.NullMarked;
