/**
 * From a pattern and statistics to a plan. Plans are immutable and hold no data, so they are cached. Internal; uses
 * {@code structure.trie}, {@code structure.layout}, {@code store.index} and {@code pattern}.
 */
@NullMarked
package wcoj.core.graph.plan;

import org.jspecify.annotations.NullMarked;
