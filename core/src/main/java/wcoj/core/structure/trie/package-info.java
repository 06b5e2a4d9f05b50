/**
 * The one trie interface that joins are written against, the leapfrog over it, and the Ring seen through it.
 * Internal; uses {@code pattern} and {@code index}.
 */
@NullMarked
package wcoj.core.structure.trie;

import org.jspecify.annotations.NullMarked;
