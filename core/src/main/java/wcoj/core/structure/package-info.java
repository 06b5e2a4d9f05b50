/**
 * The data structures that both the graph engine and the library of relations join on: sorted keys and a graph's tries
 * in {@code trie}, tries of any arity in {@code layout}, quadtrees in {@code qdag}, and scores in {@code rank}.
 * Internal; uses {@code store}, {@code memory} and {@code pattern}.
 */
@NullMarked
package wcoj.core.structure;

import org.jspecify.annotations.NullMarked;
