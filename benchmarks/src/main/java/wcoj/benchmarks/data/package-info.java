/** Graphs and queries to measure on, read or generated, and what their answers must be. Internal. Uses only the JDK. */
@NullMarked
package wcoj.benchmarks.data;

import org.jspecify.annotations.NullMarked;
