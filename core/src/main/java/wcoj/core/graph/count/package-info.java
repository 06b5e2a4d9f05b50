/**
 * Counts matches without finding each: runs the sums of a count plan on cached tries. Internal; uses {@code join} and
 * what lies below it.
 */
@NullMarked
package wcoj.core.graph.count;

import org.jspecify.annotations.NullMarked;
