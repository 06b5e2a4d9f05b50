/** Taking times and reporting them. Internal. Uses only the JDK. */
@NullMarked
package wcoj.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
