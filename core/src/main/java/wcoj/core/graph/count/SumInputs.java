package wcoj.core.graph.count;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.join.Checks;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.Domain;
import wcoj.core.graph.plan.VariableSet;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.NodeOrder;

/**
 * What all threads read while they evaluate the sums of one plan.
 *
 * @param inputs cached arrays, with every view of the plan
 * @param domains has every domain but that of all nodes
 * @param ranks for each order, the rank of each node
 */
public record SumInputs(Inputs inputs, Map<Domain, NodeBits> domains, Map<Integer, long[]> ranks) {

    /** Decides the plan's filters on nodes, and ranks the nodes, on this thread. */
    public static SumInputs of(CountPlan plan, Inputs inputs, Meter meter) {
        Map<Domain, NodeBits> domains = new HashMap<>();
        plan.sums()
                .forEach(root -> root.forEach(sum -> {
                    if (!sum.domain().isEverything()) {
                        domains.computeIfAbsent(sum.domain(), domain -> decide(domain, inputs, meter));
                    }
                }));
        Map<Integer, long[]> ranks = new HashMap<>();
        for (int order : plan.orders()) {
            CachedTries tries = inputs.arrays();
            meter.charge((long) Long.BYTES * tries.nodeLimit());
            IntToLongFunction byHostId = ((NodeOrder) inputs.tests().get(order)).ranks();
            long[] byNumber = new long[tries.nodeLimit()];
            Arrays.setAll(byNumber, node -> byHostId.applyAsLong(tries.toHost(node)));
            ranks.put(order, byNumber);
        }
        return new SumInputs(inputs, domains, ranks);
    }

    /** Null for the domain of all nodes. */
    @Nullable
    NodeBits nodesOf(Domain domain) {
        return domains.get(domain);
    }

    private static NodeBits decide(Domain domain, Inputs inputs, Meter meter) {
        CachedTries tries = inputs.arrays();
        NodeBits nodes =
                domain.labels().stream().map(tries::label).reduce(NodeBits::and).orElseGet(tries::nodes);
        for (Condition.Anchor anchor : domain.anchors()) {
            nodes = nodes.and(NodeBits.of(inputs.anchors().get(anchor.argument()), tries.nodeLimit()));
        }
        Frame frame = new Frame(meter, tries.nodeLimit());
        for (Condition filter : domain.filters()) {
            if (filter instanceof Condition.Anchor) {
                continue;
            }
            BooleanSupplier check = new Checks(inputs, frame, Map.of()).of(filter);
            int[] variables = VariableSet.of(filter.variables().nodes());
            nodes = nodes.filter(node -> {
                meter.add(1);
                for (int variable : variables) {
                    frame.bind(variable, node);
                    frame.hostNodes[variable] = tries.toHost(node);
                }
                return check.getAsBoolean();
            });
        }
        meter.charge(nodes.bytes());
        return nodes;
    }
}
