/**
 * Rewrites of a logical plan that keep its rows, one to a class, and the order in which they are applied. A rule looks
 * at nothing but the plan. Internal; uses {@code syntax}, {@code pattern} and {@code logical}.
 */
@NullMarked
package wcoj.procedures.rule;

import org.jspecify.annotations.NullMarked;
