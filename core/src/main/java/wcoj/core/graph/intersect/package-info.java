/**
 * The inner loops: intersections of sorted arrays, hoisted out of the loops that do not change them. Internal; uses
 * {@code graph.cache}, {@code graph.plan}, {@code structure.trie} and {@code pattern}.
 */
@NullMarked
package wcoj.core.graph.intersect;

import org.jspecify.annotations.NullMarked;
