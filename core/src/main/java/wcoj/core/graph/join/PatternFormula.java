package wcoj.core.graph.join;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.QdagCache.Trees;
import wcoj.core.graph.plan.Conjuncts;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Formula;
import wcoj.core.structure.qdag.Theta;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.SortedKeys;

/**
 * A pattern as a lazy qdag over its node variables, in the host's ids. Alternative types and both directions are
 * unions, and a relationship that must not exist is a complement. It holds for the nodes of every match. It decides
 * labels, anchors and equal nodes exactly, and leaves out the conditions that it cannot express.
 */
public final class PatternFormula {
    private final Snapshot snapshot;
    private final RingTries members;
    private final List<int[]> anchors;
    private final IntFunction<Trees> cache;
    private final Int2ObjectMap<Trees> byType = new Int2ObjectOpenHashMap<>();
    private final List<List<Formula.Stored>> sides = new ArrayList<>();
    final Formula formula;

    /** {@code cache} gives the trees of a type. */
    public PatternFormula(Pattern pattern, List<int[]> anchors, Snapshot snapshot, IntFunction<Trees> cache) {
        this.snapshot = snapshot;
        this.anchors = anchors;
        this.cache = cache;
        members = new RingTries(snapshot);
        List<Formula> operands = new ArrayList<>();
        int joined = 0;
        for (Edge edge : pattern.edges()) {
            List<Formula.Stored> own = new ArrayList<>();
            operands.add(edge(edge, own));
            sides.add(own);
            joined |= edge.ends();
        }
        for (int node = 0; node < pattern.nodes().size(); node++) {
            for (int label : pattern.nodes().get(node).labels()) {
                operands.add(among(node, members.label(label)));
            }
            if ((joined >>> node & 1) == 0) {
                operands.add(among(node, members.nodes()));
            }
        }
        Conjuncts.of(pattern.conditions()).stream()
                .map(this::condition)
                .filter(Objects::nonNull)
                .forEach(operands::add);
        formula = allOf(operands);
    }

    static String attribute(int node) {
        return Integer.toString(node);
    }

    /** The qdags in which an edge variable may find its ends. */
    List<Formula.Stored> sidesOf(int edge) {
        return sides.get(edge);
    }

    private Formula edge(Edge edge, List<Formula.Stored> holders) {
        String source = attribute(edge.source());
        String target = attribute(edge.target());
        List<Formula> ways = new ArrayList<>();
        for (int type : snapshot.types(edge.types())) {
            Trees trees = byType.computeIfAbsent(type, cache);
            addWays(trees, source, target, ways, holders);
            if (edge.orientation() != Edge.Orientation.DIRECTED && !edge.isLoop()) {
                addWays(trees, target, source, ways, holders);
            }
        }
        if (ways.isEmpty()) {
            return allOf(List.of(among(edge.source(), from -> SortedKeys.END), among(edge.target(), members.nodes())));
        }
        return ways.size() == 1 ? ways.get(0) : new Formula.Or(ways);
    }

    private static void addWays(Trees trees, String from, String to, List<Formula> ways, List<Formula.Stored> holders) {
        Formula.Stored base = Formula.of(trees.base(), from, to);
        holders.add(base);
        ways.add(trees.removed().size() == 0 ? base : base.minus(Formula.of(trees.removed(), from, to)));
        if (trees.added().size() > 0) {
            Formula.Stored added = Formula.of(trees.added(), from, to);
            holders.add(added);
            ways.add(added);
        }
    }

    /** Null unless a formula can decide it exactly. */
    private @Nullable Formula condition(Condition condition) {
        if (condition instanceof Condition.HasLabel has) {
            return among(has.node(), members.label(has.label()));
        }
        if (condition instanceof Condition.Anchor anchor) {
            int[] ids = Arrays.stream(anchors.get(anchor.argument()))
                    .filter(snapshot.nodes()::contains)
                    .sorted()
                    .toArray();
            return among(anchor.node(), SortedKeys.of(ids));
        }
        if (condition instanceof Condition.SameNode same) {
            return new Formula.Comparison(attribute(same.first()), Theta.Operator.EQUAL, attribute(same.second()), 0);
        }
        if (condition instanceof Condition.Exists exists) {
            boolean oneEdge = exists.nodes().isEmpty() && exists.edges().size() == 1;
            return oneEdge && exists.conditions().isEmpty()
                    ? edge(exists.edges().get(0), new ArrayList<>())
                    : null;
        }
        if (condition instanceof Condition.Test || condition instanceof Condition.SameEdge) {
            return null;
        }
        List<Formula> operands = new ArrayList<>();
        for (Condition operand : condition.operands()) {
            Formula decided = condition(operand);
            if (decided == null) {
                return null;
            }
            operands.add(decided);
        }
        if (condition instanceof Condition.Not) {
            return new Formula.Not(operands.get(0));
        }
        return condition instanceof Condition.AnyOf ? new Formula.Or(operands) : allOf(operands);
    }

    private Formula among(int node, SortedKeys keys) {
        return new Formula.Members(attribute(node), keys::seek, snapshot.nodeLimit());
    }

    private static Formula allOf(List<Formula> operands) {
        return operands.size() == 1 ? operands.get(0) : new Formula.And(operands);
    }
}
