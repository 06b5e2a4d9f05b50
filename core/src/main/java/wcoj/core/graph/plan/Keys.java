package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;

/**
 * The rule of <b>groups</b>: the variables for each binding of which a count is wanted. Every sum starts at the root, so
 * all groups of one root node are finished before the next begins.
 *
 * <pre>
 * a→b→c→d→a for each edge a→b   =   Σ c in out(b): paths(c→d→a)
 * </pre>
 *
 * <p>For each a, one table holds the paths c→d→a, and each edge a→b costs one pass over out(b).
 *
 * @param second another node variable, or -1
 * @param edge an edge variable from the root to the second, or -1
 * @param edges the edges that it may take, from the root. Known only in a plan
 */
public record Keys(int root, int second, int edge, @Nullable EdgeView edges) {

    /**
     * The keys that determine the wanted variables. There are none for over two nodes, or for more than one edge and its
     * ends.
     *
     * @param roots if one of these variables can be the root, no other is tried
     */
    public static List<Keys> choices(Pattern pattern, Variables wanted, int roots) {
        List<Keys> all = new ArrayList<>();
        int[] nodes = VariableSet.of(wanted.nodes());
        if (Long.bitCount(wanted.edges()) == 1) {
            int index = Long.numberOfTrailingZeros(wanted.edges());
            Edge edge = pattern.edges().get(index);
            if (VariableSet.within(wanted.nodes(), edge.ends()) && edge.orientation() != Edge.Orientation.BOTH_WAYS) {
                VariableSet.list(edge.ends()).forEach(end -> all.add(new Keys(end, edge.other(end), index, null)));
            }
        } else if (wanted.edges() == 0 && nodes.length == 2) {
            all.add(new Keys(nodes[0], nodes[1], -1, null));
            all.add(new Keys(nodes[1], nodes[0], -1, null));
        } else if (wanted.edges() == 0 && nodes.length == 1) {
            all.add(new Keys(nodes[0], -1, -1, null));
            // The sums may do better from a neighbour, which then adds to several groups, or from a few anchors.
            int others = 0;
            for (Edge edge : pattern.edges()) {
                others |= VariableSet.has(edge.ends(), nodes[0]) ? edge.ends() : 0;
            }
            for (Condition condition : pattern.conditions()) {
                others |= condition instanceof Condition.Anchor
                        ? condition.variables().nodes()
                        : 0;
            }
            VariableSet.list(others & ~wanted.nodes()).forEach(other -> all.add(new Keys(other, nodes[0], -1, null)));
        }
        List<Keys> preferred =
                all.stream().filter(keys -> VariableSet.has(roots, keys.root)).toList();
        return preferred.isEmpty() ? all : preferred;
    }

    public Variables variables() {
        return new Variables(1 << root | (second < 0 ? 0 : 1 << second), edge < 0 ? 0 : 1L << edge);
    }

    Keys over(@Nullable EdgeView view) {
        return new Keys(root, second, edge, view);
    }

    CountTerm mark(CountTerm term) {
        CountTerm rooted = term.plus(TermAtom.comparing(Kind.ROOT, root, root));
        return second < 0 ? rooted : rooted.plus(TermAtom.comparing(Kind.SECOND, second, second));
    }

    String describe(Pattern pattern) {
        String first = pattern.nodes().get(root).name();
        if (edge >= 0) {
            return "edge " + pattern.edges().get(edge).name() + " at " + first;
        }
        return second < 0
                ? first
                : first + " and " + pattern.nodes().get(second).name();
    }
}
