/**
 * Compressed quadtrees, and relational algebra on them that is evaluated as results are pulled: in Morton order, most
 * promising first, or best first (Arroyuelo, Navarro, Reutter and Rojas-Ledesma, 2022; Gómez, 2025). Knows relations of
 * integers, and nothing of graphs. Internal; uses {@code structure.rank}, {@code store.succinct} and {@code memory}.
 */
@NullMarked
package wcoj.core.structure.qdag;

import org.jspecify.annotations.NullMarked;
