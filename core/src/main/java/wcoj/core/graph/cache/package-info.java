/**
 * Trie arrays, LOUDS tries and qdags decoded from the Ring, kept under the memory budget and patched as commits arrive.
 * Internal; uses {@code structure}, {@code store.index}, {@code memory}, {@code parallel} and {@code pattern}.
 */
@NullMarked
package wcoj.core.graph.cache;

import org.jspecify.annotations.NullMarked;
