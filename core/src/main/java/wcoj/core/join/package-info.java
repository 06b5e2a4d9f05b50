/**
 * Leapfrog Triejoin on one thread: finds the matches of a search plan, on any tries. Internal; uses {@code intersect},
 * {@code plan}, {@code cache} and {@code trie}.
 */
@NullMarked
package wcoj.core.join;

import org.jspecify.annotations.NullMarked;
