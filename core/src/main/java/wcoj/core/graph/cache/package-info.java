/**
 * Trie arrays, LOUDS tries and qdags decoded from the Ring, kept under the memory budget and patched as commits arrive.
 * Internal; uses {@code layout}, {@code qdag} and what lies below them.
 */
@NullMarked
package wcoj.core.graph.cache;

import org.jspecify.annotations.NullMarked;
