/**
 * The mirrored graph: a Ring, a differential index, and sets of nodes, read through immutable snapshots and merged in
 * the background. Internal; uses {@code store.ring}, {@code store.succinct}, {@code memory}, {@code parallel} and
 * {@code pattern}.
 */
@NullMarked
package wcoj.core.store.index;

import org.jspecify.annotations.NullMarked;
