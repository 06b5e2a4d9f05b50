/**
 * Finds paths of any length: breadth first where walks are enough, and depth first where they are not. {@link
 * wcoj.core.graph.path.PathPlan} is the entry. Internal; uses {@code graph.join}, {@code graph.intersect}, {@code
 * graph.cache}, {@code structure.trie}, {@code store.index} and {@code pattern}.
 *
 * <p>Nodes have the engine's numbers until they are written to {@link wcoj.core.graph.path.Rows}. An arc is a pair of
 * nodes that a hop allows, with the edges between them.
 */
@NullMarked
package wcoj.core.graph.path;

import org.jspecify.annotations.NullMarked;
