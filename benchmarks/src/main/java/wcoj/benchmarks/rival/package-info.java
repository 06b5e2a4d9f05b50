/**
 * What wcoj is held against: plain loops, Kuzu, DuckDB and ArcadeDB. Internal. Uses {@code data} and {@code measure}.
 */
@NullMarked
package wcoj.benchmarks.rival;

import org.jspecify.annotations.NullMarked;
