/**
 * One built index with its columns: applies the captured commits, merges, and publishes immutable states. Internal;
 * uses {@code capture} and the packages below it.
 */
@NullMarked
package wcoj.mirror.replica;

import org.jspecify.annotations.NullMarked;
