package wcoj.core.graph.engine;

import java.util.List;

/**
 * How a join would run, without running it.
 *
 * @param engine never {@link Engine#AUTO}
 * @param order the names of the node variables, as they are bound
 * @param agmBound the most bindings of the node variables that relations of these sizes allow
 * @param plan a tree, as text
 * @param pairwiseRows the estimated intermediate rows of the best plan that expands one edge at a time, as a host does
 */
public record Explanation(
        Engine engine,
        String reason,
        List<String> order,
        double estimatedRows,
        double agmBound,
        String plan,
        double pairwiseRows) {}
