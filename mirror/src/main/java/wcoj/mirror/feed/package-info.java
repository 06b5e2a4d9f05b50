/**
 * Hands out each commit apart, in order and with its changes to chosen properties, for watches. Internal; uses {@code
 * lifecycle} and the packages below it.
 */
@NullMarked
package wcoj.mirror.feed;

import org.jspecify.annotations.NullMarked;
