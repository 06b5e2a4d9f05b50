/**
 * Turns a logical plan into operators for one call, and says whether Neo4j would be as fast. It reads the call's
 * parameters, the mirror's statistics and Neo4j's indexes, and runs no pattern. Internal; uses every package here but
 * {@code rule} and {@code call}.
 */
@NullMarked
package wcoj.procedures.physical;

import org.jspecify.annotations.NullMarked;
