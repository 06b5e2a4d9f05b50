/**
 * The values of one property key, held in memory or read from the store one by one. Internal; uses {@code host}.
 */
@NullMarked
package wcoj.mirror.column;

import org.jspecify.annotations.NullMarked;
