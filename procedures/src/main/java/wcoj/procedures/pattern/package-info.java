/**
 * Query graphs, and their translation into core's patterns: one for each choice of lengths, with as many conditions
 * inside as a join can check. What comes out holds for every call of a text. Internal; uses {@code syntax}, core's
 * {@code pattern} and the mirror's token ids.
 */
@NullMarked
package wcoj.procedures.pattern;

import org.jspecify.annotations.NullMarked;
