/** Reads a column's cells as the numbers, dates and times that people write. Internal. Uses only the JDK. */
@NullMarked
package wcoj.demo.columns;

import org.jspecify.annotations.NullMarked;
