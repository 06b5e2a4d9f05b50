/** JMH benchmarks of the intersection kernels. Internal. Uses {@code wcoj.core.graph.intersect}. */
@NullMarked
package wcoj.benchmarks.kernel;

import org.jspecify.annotations.NullMarked;
