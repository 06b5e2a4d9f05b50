/**
 * Builds or loads a replica, prepares it for its first query, builds it again after a setback, and saves it when the
 * database stops. Internal; uses {@code replica} and the packages below it.
 */
@NullMarked
package wcoj.mirror.lifecycle;

import org.jspecify.annotations.NullMarked;
