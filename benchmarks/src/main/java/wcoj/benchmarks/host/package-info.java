/** Embedded Neo4j databases with the plugin, and their stores. Internal. Uses Neo4j, {@code data} and {@code measure}. */
@NullMarked
package wcoj.benchmarks.host;

import org.jspecify.annotations.NullMarked;
