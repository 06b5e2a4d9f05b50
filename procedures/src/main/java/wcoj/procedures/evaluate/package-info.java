/**
 * Gives expressions their values in one call, by the functions that Cypher itself uses: on the ids of a match inside
 * the join, and on rows after it. Internal; uses {@code syntax}, {@code pattern}, {@code host} and the mirror.
 */
@NullMarked
package wcoj.procedures.evaluate;

import org.jspecify.annotations.NullMarked;
