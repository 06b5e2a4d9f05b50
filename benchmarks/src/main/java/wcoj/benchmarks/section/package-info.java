/** The sections of the benchmark, one class each. Internal. Uses the product as its users do. */
@NullMarked
package wcoj.benchmarks.section;

import org.jspecify.annotations.NullMarked;
