/**
 * Copies each commit out of Neo4j on the committing thread, and queues the copies in the order of their ids.
 * Internal; uses {@code column} and {@code host}.
 */
@NullMarked
package wcoj.mirror.capture;

import org.jspecify.annotations.NullMarked;
