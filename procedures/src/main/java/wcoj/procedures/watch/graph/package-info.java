/**
 * The graph just before and just after one commit, and what the commit touched. Internal; uses {@code syntax} and the
 * mirror. Nothing here is thread-safe but {@link wcoj.procedures.watch.graph.LabelTest}.
 */
@NullMarked
package wcoj.procedures.watch.graph;

import org.jspecify.annotations.NullMarked;
