/**
 * Runs a {@link wcoj.gremlin.shape.Shape} on a mirror, and turns its matches into traversers. Each host supplies a
 * {@link wcoj.gremlin.join.MirrorView}. Internal; uses {@code shape}, TinkerPop and core.
 */
@NullMarked
package wcoj.gremlin.join;

import org.jspecify.annotations.NullMarked;
