package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Condition;

/**
 * Decides whether a match is the lexicographically smallest of those that cover the same nodes and edges. It runs the
 * plan again, on nothing but the subgraph of the match.
 */
final class SmallestMatch implements BooleanSupplier {
    private final Frame match;
    private final Frame other;
    private final Step[] steps;
    private final BooleanSupplier[][] checks;
    private final int nodeCount;
    private final int edgeCount;

    SmallestMatch(SearchPlan plan, Inputs inputs, Frame match) {
        this.match = match;
        other = new Frame(match.meter, inputs.tries().nodeLimit());
        Checks conditions = new Checks(inputs, other, plan.nested());
        steps = new Step[plan.stages().size()];
        checks = new BooleanSupplier[steps.length][];
        int edges = 0;
        for (int i = 0; i < steps.length; i++) {
            SearchPlan.Stage stage = plan.stages().get(i);
            List<Condition> due = new ArrayList<>(inputs.checksOf(stage));
            if (stage.operator() instanceof SearchPlan.BindEdge bind) {
                steps[i] = new EdgeStep(bind, inputs, other);
                checks[i] = conditions.of(due);
                checks[i] = Arrays.copyOf(checks[i], due.size() + 1);
                checks[i][due.size()] = () -> isMatched(other.edges[bind.edge()]);
                edges++;
            } else {
                SearchPlan.Constraints constraints = ((SearchPlan.BindNode) stage.operator()).constraints();
                steps[i] = new MatchedNodes(constraints.node());
                SearchPlan.Seed seed = constraints.seed();
                if (seed != null && seed.decides()) {
                    due.add(seed.condition());
                }
                constraints.labels().forEach(label -> due.add(new Condition.HasLabel(constraints.node(), label)));
                checks[i] = conditions.of(due);
            }
        }
        edgeCount = edges;
        nodeCount = steps.length - edges;
    }

    @Override
    public boolean getAsBoolean() {
        return !findsSmaller(0);
    }

    private boolean findsSmaller(int depth) {
        if (depth == steps.length) {
            int order = Arrays.compare(other.hostNodes, 0, nodeCount, match.hostNodes, 0, nodeCount);
            return (order != 0 ? order : Arrays.compare(other.edges, 0, edgeCount, match.edges, 0, edgeCount)) < 0
                    && covers(other.nodes, match.nodes, nodeCount)
                    && covers(other.edges, match.edges, edgeCount);
        }
        steps[depth].open();
        while (steps[depth].advance()) {
            match.meter.add(1);
            if (Checks.allHold(checks[depth]) && findsSmaller(depth + 1)) {
                return true;
            }
        }
        return false;
    }

    private boolean isMatched(int edge) {
        return indexOf(match.edges, edgeCount, edge) >= 0;
    }

    private static boolean covers(int[] values, int[] wanted, int count) {
        for (int i = 0; i < count; i++) {
            if (indexOf(values, count, wanted[i]) < 0) {
                return false;
            }
        }
        return true;
    }

    private static int indexOf(int[] values, int count, int value) {
        for (int i = 0; i < count; i++) {
            if (values[i] == value) {
                return i;
            }
        }
        return -1;
    }

    /** Tries each node of the match once. */
    private final class MatchedNodes extends Step {
        private final int variable;
        private int next;

        MatchedNodes(int variable) {
            this.variable = variable;
        }

        @Override
        void open() {
            next = 0;
        }

        @Override
        boolean advance() {
            while (next < nodeCount && indexOf(match.nodes, next, match.nodes[next]) >= 0) {
                next++;
            }
            if (next == nodeCount) {
                return false;
            }
            other.bind(variable, match.nodes[next]);
            other.hostNodes[variable] = match.hostNodes[next++];
            return true;
        }
    }
}
