/**
 * The graph engine, which matches a {@link wcoj.core.pattern.Pattern} on a snapshot. Start at {@code engine}. It gets a
 * plan from {@code plan} and tries from {@code cache}, and runs a search in {@code join} or sums in {@code count}, both
 * on the kernels of {@code intersect}. Paths of any length are searched in {@code path}. Internal; uses {@code store},
 * {@code structure}, {@code memory} and {@code pattern}, and one intersection of {@code relation}.
 */
@NullMarked
package wcoj.core.graph;

import org.jspecify.annotations.NullMarked;
