/**
 * Leapfrog Triejoin on one thread: finds the matches of a search plan, on any tries, and under the guidance of a qdag
 * or a ranking if there is one. Internal; uses {@code graph.intersect}, {@code graph.cache}, {@code graph.plan}, {@code
 * relation.triejoin}, {@code structure}, {@code store.index}, {@code memory} and {@code pattern}.
 */
@NullMarked
package wcoj.core.graph.join;

import org.jspecify.annotations.NullMarked;
