/**
 * Gives terms and checks their values in one call, by the functions that Cypher itself uses. Internal; uses {@code
 * syntax}, {@code compile}, {@code host} and the mirror.
 */
@NullMarked
package wcoj.procedures.evaluate;

import org.jspecify.annotations.NullMarked;
