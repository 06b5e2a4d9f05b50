/**
 * The entry to the graph engine: chooses what a join runs on, caches plans, and spreads a join over threads. Internal;
 * uses the other packages of {@code graph}, and {@code structure}, {@code store.index}, {@code memory} and {@code
 * pattern}.
 */
@NullMarked
package wcoj.core.graph.engine;

import org.jspecify.annotations.NullMarked;
