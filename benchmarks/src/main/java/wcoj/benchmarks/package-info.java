/** The command line of {@code bin/bench}. Internal. Uses the packages below it. */
@NullMarked
package wcoj.benchmarks;

import org.jspecify.annotations.NullMarked;
