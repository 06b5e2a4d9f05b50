package wcoj.core.graph.join;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.structure.trie.NodeFilter;

/** Turns conditions into code that decides them on the current binding of one frame. */
public final class Checks {
    private final Inputs inputs;
    private final Frame frame;
    private final Map<Condition.Exists, SearchPlan> nested;

    public Checks(Inputs inputs, Frame frame, Map<Condition.Exists, SearchPlan> nested) {
        this.inputs = inputs;
        this.frame = frame;
        this.nested = nested;
    }

    static boolean allHold(BooleanSupplier[] checks) {
        for (BooleanSupplier check : checks) {
            if (!check.getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    BooleanSupplier[] of(List<Condition> conditions) {
        return conditions.stream().map(this::of).toArray(BooleanSupplier[]::new);
    }

    public BooleanSupplier of(Condition condition) {
        int[] nodes = frame.nodes;
        int[] edges = frame.edges;
        if (condition instanceof Condition.Test test) {
            Arguments.Predicate predicate = inputs.tests().get(test.argument());
            return () -> predicate.test(frame.hostNodes, edges);
        }
        if (condition instanceof Condition.Anchor anchor) {
            int[] members = inputs.anchors().get(anchor.argument());
            return () -> Arrays.binarySearch(members, nodes[anchor.node()]) >= 0;
        }
        if (condition instanceof Condition.HasLabel has) {
            NodeFilter members = inputs.tries().label(has.label());
            return () -> members.contains(nodes[has.node()]);
        }
        if (condition instanceof Condition.SameNode same) {
            return () -> nodes[same.first()] == nodes[same.second()];
        }
        if (condition instanceof Condition.SameEdge same) {
            return () -> edges[same.first()] == edges[same.second()];
        }
        if (condition instanceof Condition.Exists exists) {
            return Search.nested(requireNonNull(nested.get(exists)), inputs, frame, exists.outerNodes());
        }
        BooleanSupplier[] operands = of(condition.operands());
        if (condition instanceof Condition.AnyOf) {
            return () -> anyHolds(operands);
        }
        boolean expected = condition instanceof Condition.AllOf;
        return () -> allHold(operands) == expected;
    }

    private static boolean anyHolds(BooleanSupplier[] checks) {
        for (BooleanSupplier check : checks) {
            if (check.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }
}
