package wcoj.procedures.physical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.cypher.operations.CypherFunctions;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.virtual.ListValue;
import wcoj.core.graph.engine.Explanation;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.RollUp;
import wcoj.procedures.logical.Plan.Seek;
import wcoj.procedures.logical.Plan.Slice;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unwind;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.JoinPlan;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.syntax.Expression;

/** Estimates how many rows each match of a plan takes and gives. It is rough except where anchors name the nodes. */
final class Cardinalities {
    /** The rows for each input row of a search for paths, or of a list or a procedure that we cannot see. */
    private static final int UNKNOWN_FAN_OUT = 10;

    /** Of a longer list only so many values are looked up. */
    private static final int MAX_LOOKED_UP = 256;

    private final IdentityHashMap<Match, PlannedMatch> planned = new IdentityHashMap<>();
    private final IdentityHashMap<Match, Size> sizes = new IdentityHashMap<>();
    private final Environment environment;

    /** Nodes that a variable is known to take, or a sample of them. */
    private final Map<String, int[]> nodes = new HashMap<>();

    /** The values of a variable that is unwound from a constant list. */
    private final Map<String, List<AnyValue>> values = new HashMap<>();

    /**
     * @param branches the joins as they would run on the known nodes
     * @param scale how many times as many rows the match gives for its whole input
     */
    record Size(List<Explanation> branches, double scale) {
        double rows() {
            return scale
                    * branches.stream().mapToDouble(Explanation::estimatedRows).sum();
        }

        /** The rows that Neo4j would touch. */
        double steps() {
            return scale
                    * branches.stream().mapToDouble(Explanation::pairwiseRows).sum();
        }
    }

    Cardinalities(Plan root, List<PlannedMatch> matches, Environment environment) {
        this.environment = environment;
        matches.forEach(match -> planned.put(match.match, match));
        rows(root, 1);
    }

    Size of(PlannedMatch match) {
        return Objects.requireNonNull(sizes.get(match.match));
    }

    private double rows(Plan plan, double arguments) {
        if (!(plan instanceof Unary unary)) {
            return plan instanceof Argument
                    ? arguments
                    : plan.children().stream()
                            .mapToDouble(branch -> rows(branch, arguments))
                            .sum();
        }
        double input = rows(unary.input(), arguments);
        if (plan instanceof Match match) {
            return match(match, input);
        } else if (plan instanceof Apply apply) {
            return Math.max(apply.optional() ? input : 0, rows(apply.inner(), input));
        } else if (plan instanceof RollUp rollUp) {
            rows(rollUp.inner(), input);
        } else if (plan instanceof Unwind unwind) {
            return input * unwind(unwind);
        } else if (plan instanceof Seek seek) {
            return input * seek(seek);
        } else if (plan instanceof Plan.Host || plan instanceof Plan.Paths) {
            return input * UNKNOWN_FAN_OUT;
        } else if (plan instanceof Aggregate aggregate) {
            return Math.min(input, arguments * groups(aggregate.keys()));
        } else if (plan instanceof Distinct distinct) {
            return Math.min(input, arguments * groups(distinct.keys()));
        } else if (plan instanceof Slice slice
                && slice.limit() != null
                && environment.interpreter().constant(slice.limit()) instanceof NumberValue limit) {
            return Math.min(input, arguments * limit.doubleValue());
        }
        return input;
    }

    /** A key is taken to have as many values as there are nodes. */
    private double groups(List<String> keys) {
        int all = Objects.requireNonNull(environment.view()).snapshot().nodes().size();
        return keys.stream()
                .mapToDouble(key -> nodes.containsKey(key) ? nodes.get(key).length : all)
                .reduce(1, (x, y) -> x * y);
    }

    private double match(Match match, double input) {
        PlannedMatch own = Objects.requireNonNull(planned.get(match));
        JoinPlan.Start start = own.plan().preview(new ArrayList<>());
        List<Restriction> known = new ArrayList<>();
        double combinations = 1;
        for (String variable : match.bound()) {
            int[] candidates = match.graph().isVertex(variable) ? nodes.get(variable) : null;
            if (candidates != null) {
                known.add(new Restriction(variable, candidates, () -> ""));
            }
            combinations *= Math.max(
                    1, candidates != null ? candidates.length : own.plan().population(variable));
        }
        Size size = new Size(
                own.explain(new JoinPlan.Start(start.anchors().plus(known), start.residuals())), input / combinations);
        sizes.put(match, size);
        start.anchors().restrictions().forEach(anchor -> nodes.putIfAbsent(anchor.variable(), anchor.ids()));
        return size.rows();
    }

    private double unwind(Unwind unwind) {
        if (!(environment.interpreter().constant(unwind.list()) instanceof ListValue list)) {
            return UNKNOWN_FAN_OUT;
        }
        List<AnyValue> first = new ArrayList<>();
        for (Iterator<AnyValue> elements = list.iterator(); elements.hasNext() && first.size() < MAX_LOOKED_UP; ) {
            first.add(elements.next());
        }
        values.put(unwind.variable(), first);
        return ((NumberValue) CypherFunctions.size(list)).doubleValue();
    }

    /** The nodes for each input row. */
    private double seek(Seek seek) {
        Equality equality = Objects.requireNonNull(Equality.on(seek.node().name(), seek.condition()));
        List<AnyValue> sought = equality.value() instanceof Expression.Variable variable && !equality.isList()
                ? values.get(variable.name())
                : null;
        List<String> labels = seek.node().labels().stream()
                .flatMap(each -> each.required().stream())
                .toList();
        int[] found = sought == null || sought.isEmpty()
                ? null
                : Anchors.nodes(
                        labels, equality.key(), sought, environment.host().caller());
        if (sought == null || found == null) {
            return 1;
        }
        nodes.put(seek.node().name(), found);
        return (double) found.length / sought.size();
    }
}
