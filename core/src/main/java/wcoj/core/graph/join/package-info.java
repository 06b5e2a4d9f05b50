/**
 * Leapfrog Triejoin on one thread: finds the matches of a search plan, on any tries, and under the guidance of
 * a qdag or a ranking if there is one. Internal; uses {@code intersect}, {@code plan}, {@code cache},
 * {@code triejoin} and what lies below them.
 */
@NullMarked
package wcoj.core.graph.join;

import org.jspecify.annotations.NullMarked;
