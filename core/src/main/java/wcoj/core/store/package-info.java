/**
 * Where a graph is kept: succinct sequences in {@code succinct}, the Ring of edges in {@code ring}, and its snapshots,
 * journal and files in {@code index}. Internal; uses {@code memory} and {@code pattern}.
 */
@NullMarked
package wcoj.core.store;

import org.jspecify.annotations.NullMarked;
