/**
 * Turns parsed {@code MATCH} clauses into core's patterns: one for each choice of lengths, with as many conditions
 * inside as it can take. What comes out holds for every call of a text. Internal; uses {@code syntax}, core's
 * {@code pattern} and the mirror's token ids.
 */
@NullMarked
package wcoj.procedures.compile;

import org.jspecify.annotations.NullMarked;
