/**
 * Builds or loads a replica, builds it again after a setback, saves it when the database stops, and prepares it for its first query. Internal; uses
 * {@code replica} and the packages below it.
 */
@NullMarked
package wcoj.mirror.lifecycle;

import org.jspecify.annotations.NullMarked;
