/**
 * Reads Neo4j: through a caller's transaction ({@link wcoj.mirror.host.Caller}, {@link wcoj.mirror.host.HostQuery}),
 * whether or not there is a mirror, and with full rights for the mirror itself ({@link wcoj.mirror.host.Store}).
 * Internal; uses {@code link} and core.
 */
@NullMarked
package wcoj.mirror.host;

import org.jspecify.annotations.NullMarked;
