/** Graphs and patterns to measure on: read from the data folder, or generated. Internal. Uses only the JDK. */
@NullMarked
package wcoj.benchmarks.data;

import org.jspecify.annotations.NullMarked;
