/**
 * Sorted sets of keys, the leapfrog that intersects them, and the two-level tries of edges that the graph engine joins,
 * the Ring among them. The library's join shares the keys and the leapfrog, but reads the tries of {@code
 * structure.layout}. Internal; uses {@code store} and {@code pattern}.
 */
@NullMarked
package wcoj.core.structure.trie;

import org.jspecify.annotations.NullMarked;
