/**
 * The operators that run a plan. They pull weighted rows from each other, and those that join take their input in
 * batches. Whatever one holds counts against the transaction's memory. Internal; uses {@code syntax}, {@code pattern},
 * {@code host}, {@code evaluate} and {@code match}.
 */
@NullMarked
package wcoj.procedures.operator;

import org.jspecify.annotations.NullMarked;
