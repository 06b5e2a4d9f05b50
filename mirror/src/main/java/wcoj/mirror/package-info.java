/**
 * Keeps a core index in step with one Neo4j database. A front starts at {@link wcoj.mirror.Mirror}. Internal; uses core.
 * This package and those under it are the only ones that touch Neo4j's kernel. From the bottom up they are
 * {@code link}, {@code host}, {@code hook}, {@code column}, {@code capture}, {@code replica}, then
 * {@code lifecycle} and {@code view}, and {@code feed}.
 */
@NullMarked
package wcoj.mirror;

import org.jspecify.annotations.NullMarked;
