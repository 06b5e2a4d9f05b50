/**
 * The inner loops: intersections of sorted arrays, hoisted out of the loops that do not change them. Internal; uses
 * {@code cache} and {@code plan}.
 */
@NullMarked
package wcoj.core.graph.intersect;

import org.jspecify.annotations.NullMarked;
