package wcoj.procedures.aggregate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Arrival;
import wcoj.core.graph.engine.FoldGoal;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.join.Fold;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.host.Charge;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression.Aggregator;

/**
 * One run of an aggregate over one or more joins of a pattern. Any method may throw an {@link UndecidedException} or an
 * {@link ArithmeticException}, after which only rows can give Neo4j's result.
 */
public final class JoinAggregate {
    /** A thread tells the transaction of its memory in steps of this size. */
    private static final int BYTES_PER_CHARGE = 16 << 10;

    /** Reading a key's code from an array pays if the join has a match for every so many nodes. */
    private static final int NODES_PER_MATCH = 16;

    private final GroupTerms terms;
    private final Pattern pattern;
    private final Snapshot snapshot;
    private final TermEvaluators evaluators;
    private final GroupKeys keys;
    private final Coders coders;
    private final Criteria criteria;
    private final LongConsumer memory;
    private final Ledger ledger;
    private final Runnable skipNull;
    private final List<Groups> finished = new ArrayList<>();
    private @Nullable Groups open;

    /**
     * @param top how many groups are wanted in the order of the terms
     * @param evaluators must read only columns
     * @param skipNull is run on any thread when an aggregate meets a null
     */
    public JoinAggregate(
            GroupTerms terms,
            long top,
            Pattern pattern,
            Snapshot snapshot,
            TermEvaluators evaluators,
            Charge charge,
            Runnable skipNull) {
        this.skipNull = skipNull;
        this.terms = terms;
        this.pattern = pattern;
        this.snapshot = snapshot;
        this.evaluators = evaluators;
        keys = GroupKeys.of(terms.keys());
        coders = new Coders(evaluators);
        criteria = Criteria.of(terms, top, evaluators);
        memory = bytes -> {
            if (bytes >= 0) {
                charge.add(bytes);
            } else {
                charge.release(-bytes);
            }
        };
        ledger = new Ledger(memory, BYTES_PER_CHARGE);
    }

    /** What a join without an input is asked for. */
    public static FoldGoal goalOf(GroupTerms terms) {
        GroupKeys keys = GroupKeys.of(terms.keys());
        int roots = 0;
        for (int node = 0; node < Pattern.MAX_NODES && holdsMuch(terms, keys); node++) {
            roots |= keys.partOf(node) >= 0 ? 1 << node : 0;
        }
        return new FoldGoal(terms.variables(), roots, terms.ignoresDuplicates());
    }

    /** Whether the groups may take more than a few bytes for each node of the graph. */
    private static boolean holdsMuch(GroupTerms terms, GroupKeys keys) {
        return keys.parts().size() > 1 || terms.aggregates().stream().anyMatch(GroupTerms.Aggregate::holdsValues);
    }

    /**
     * Adds the matches of a join.
     *
     * @param weights null if each match counts once
     * @param alone whether no other join is added, so that groups can be finished early
     */
    public void add(Join join, @Nullable InputWeights weights, boolean alone) {
        FoldGoal own = goalOf(terms);
        FoldGoal goal = new FoldGoal(
                weights == null ? own.wanted() : own.wanted().plus(weights.variables()),
                alone ? own.roots() : 0,
                own.existenceOnly());
        for (GroupFold fold : join.fold(goal, arrival -> folds(arrival, weights, alone))) {
            fold.ledger.moveTo(memory);
            finished.addAll(fold.selection.kept());
            if (open == null) {
                open = fold.open;
            } else {
                open.absorb(fold.open);
            }
        }
    }

    /** The groups that may be wanted. No join can be added afterwards. */
    public GroupRows finish() {
        Groups.Layout layout = layout(0, Variables.NONE);
        Supplier<Groups> tables = () -> new Groups(new Coder[0], keys.variables(), layout, ledger);
        Groups rest = open != null ? open : tables.get();
        if (terms.keys().isEmpty() && !terms.aggregates().isEmpty()) {
            // Without keys there is one group, even if nothing has matched.
            rest.groupOf(new int[0], new int[0]);
        }
        if (criteria.keepsAll()) {
            finished.add(rest);
        } else {
            Selection selection = new Selection(criteria, tables);
            selection.offerAll(rest);
            rest.release();
            finished.addAll(selection.kept());
        }
        return new GroupRows(finished, terms, evaluators);
    }

    private Fold.Factory<GroupFold> folds(Arrival arrival, @Nullable InputWeights weights, boolean alone) {
        int memoSize = arrival.rows() * NODES_PER_MATCH >= snapshot.nodeLimit() ? snapshot.nodeLimit() : 0;
        Coder[] all = keys.parts().stream()
                .map(part -> coders.of(part, memoSize, ledger))
                .toArray(Coder[]::new);

        GroupFold.Roots roots =
                alone && arrival.root() >= 0 ? roots(arrival, all, weights == null) : GroupFold.Roots.NONE;
        int known = roots.variable() < 0 ? -1 : keys.partOf(roots.variable());
        Coder[] withinRoot = IntStream.range(0, all.length)
                .filter(part -> part != known)
                .mapToObj(part -> all[part])
                .toArray(Coder[]::new);
        Variables once = arrival.once();
        Groups.Layout layout = layout(memoSize, Variables.NONE);
        Groups.Layout ofRoot = known < 0 || once == null
                ? layout
                : layout(memoSize, new Variables(once.nodes() & ~(1 << roots.variable()), once.edges()));
        return charges -> {
            Ledger own = new Ledger(charges, BYTES_PER_CHARGE);
            return new GroupFold(
                    own,
                    roots,
                    new Groups(all, keys.variables(), layout, own),
                    new Groups(withinRoot, keys.variables(), ofRoot, own),
                    new Selection(criteria, () -> new Groups(new Coder[0], keys.variables(), layout, own)),
                    weights);
        };
    }

    private GroupFold.Roots roots(Arrival arrival, Coder[] all, boolean unweighted) {
        int root = arrival.root();
        if (keys.partOf(root) < 0 && isTailOrHeadOfKey(root)) {
            return new GroupFold.Roots(root, node -> true, GroupFold.Bound.NONE);
        }
        BitSet shared = sharingKeys(root, all, arrival);
        if (shared == null) {
            return GroupFold.Roots.NONE;
        }
        boolean dropsLowCounts = shared.isEmpty()
                && (criteria.leastCount() > 1 || criteria.wantsHighest())
                && !terms.aggregates().isEmpty();
        return new GroupFold.Roots(
                root,
                node -> !shared.get(node),
                dropsLowCounts ? bound(arrival, all, unweighted) : GroupFold.Bound.NONE);
    }

    /** For a join whose root has keys of its own. */
    private GroupFold.Bound bound(Arrival arrival, Coder[] all, boolean unweighted) {
        if (keys.parts().size() == 1
                && terms.aggregates().size() == 1
                && terms.aggregates().get(0).countsElements()) {
            return GroupFold.Bound.BINDINGS;
        }
        Variables once = arrival.once();
        boolean weighsGroups = unweighted
                && once != null
                && once.edges() == 0
                && terms.aggregates().stream().allMatch(GroupTerms.Aggregate::countsRows)
                && IntStream.range(0, Pattern.MAX_NODES)
                        .filter(node -> node != arrival.root() && once.hasNode(node))
                        .allMatch(node -> new BitSet().equals(sharingKeys(node, all, arrival)));
        return weighsGroups ? GroupFold.Bound.WEIGHT : GroupFold.Bound.NONE;
    }

    /** Whether a key is a directed relationship at this node, and so fixes the node. */
    private boolean isTailOrHeadOfKey(int node) {
        return keys.parts().stream().anyMatch(part -> {
            Edge edge = part instanceof Term.Element element && element.entity() == Entity.RELATIONSHIP
                    ? pattern.edges().get(element.variable())
                    : null;
            return edge != null
                    && edge.orientation() == Edge.Orientation.DIRECTED
                    && (edge.source() == node || edge.target() == node);
        });
    }

    /** The nodes that have the same keys as another that the variable may take. Null if that is not worth finding out. */
    private @Nullable BitSet sharingKeys(int variable, Coder[] all, Arrival arrival) {
        int place = keys.partOf(variable);
        if (place >= 0 && keys.parts().get(place) instanceof Term.Element) {
            return new BitSet();
        }
        NodeSet candidates = pattern.nodes().get(variable).labels().stream()
                .map(snapshot::label)
                .min(Comparator.comparingInt(NodeSet::size))
                .orElse(snapshot.nodes());
        return place >= 0 && holdsMuch(terms, keys) && candidates.size() <= arrival.rows()
                ? coders.sharing(keys.parts().get(place), all[place], candidates, ledger)
                : null;
    }

    /** {@code once} has the variables of which no binding comes twice to a group. */
    private Groups.Layout layout(int memoSize, Variables once) {
        List<BiFunction<Ledger, Ledger, Aggregates>> makers = terms.aggregates().stream()
                .map(each -> maker(each, memoSize, once))
                .toList();
        return (table, codes) ->
                makers.stream().map(maker -> maker.apply(table, codes)).toArray(Aggregates[]::new);
    }

    /** Reads columns and constants here, since the aggregates are made on any thread. */
    private BiFunction<Ledger, Ledger, Aggregates> maker(GroupTerms.Aggregate aggregate, int memoSize, Variables once) {
        Operand operand = Operand.of(aggregate.operand(), evaluators, skipNull);
        boolean neverNull =
                aggregate.distinct() || aggregate.countsRows() || Coders.identityOf(aggregate.operand()) != null;
        Function<Ledger, Aggregates> plain = table -> switch (aggregate.function()) {
            case COUNT -> new Counts(neverNull ? null : operand);
            case SUM -> new Sums(operand);
            case AVG -> new Averages(operand);
            case MIN, MAX -> new Extremes(operand, aggregate.function() == Aggregator.MAX);
            case COLLECT -> new Lists(operand, table);
        };
        if (!aggregate.distinct()) {
            return (table, codes) -> plain.apply(table);
        }
        Variables read = aggregate.operand().variables();
        Coder coder = Coders.identityOf(aggregate.operand()) != null && read.equals(once)
                ? null
                : coders.of(aggregate.operand(), memoSize, ledger);
        return (table, codes) -> new DistinctValues(plain.apply(table), coder, skipNull, read, table, codes);
    }
}
