/**
 * What every ranked join needs, whatever it runs on: monotone scores, range maxima, and the floor that the best results
 * so far set for the rest. Internal; uses {@code memory}.
 */
@NullMarked
package wcoj.core.structure.rank;

import org.jspecify.annotations.NullMarked;
