/**
 * The mirrored graph: a Ring, a differential index, and sets of nodes, read through immutable snapshots and merged in the
 * background. Internal; uses {@code ring}, {@code succinct} and {@code memory}.
 */
@NullMarked
package wcoj.core.store.index;

import org.jspecify.annotations.NullMarked;
