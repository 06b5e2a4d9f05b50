/**
 * Counts matches without finding each: runs the sums of a count plan on cached tries. Internal; uses {@code
 * graph.join}, {@code graph.intersect}, {@code graph.cache}, {@code graph.plan}, {@code structure.trie} and {@code
 * pattern}.
 */
@NullMarked
package wcoj.core.graph.count;

import org.jspecify.annotations.NullMarked;
