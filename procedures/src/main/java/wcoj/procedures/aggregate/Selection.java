package wcoj.procedures.aggregate;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UnboxedEvaluator;
import wcoj.procedures.pattern.Term;

/**
 * Takes finished groups, and keeps those that its {@link Criteria} may want. For a top-k it holds about twice as many as
 * are wanted; it then sorts them, and the last that it keeps is the bar for all later ones. For one thread.
 */
final class Selection {
    private static final int SLACK = 16;

    private final Criteria criteria;
    private final UnboxedEvaluator[] conditions;
    private final Criteria.Key[] order;
    private final Supplier<Groups> tables;
    private final int[] nodes = new int[Pattern.MAX_NODES];
    private final int[] edges = new int[Pattern.MAX_EDGES];
    private final long[] aggregates;

    /** The groups that compete for the top, each with its sort keys. */
    private Groups ranked;

    private List<AnyValue[]> sortKeys = new ArrayList<>();

    /** The groups that are kept whatever comes later. */
    private final Groups passed;

    private AnyValue @Nullable [] bar;
    private long unboxedBar = Unboxed.BOXED;
    private int nextCut;

    Selection(Criteria criteria, Supplier<Groups> tables) {
        this.criteria = criteria;
        this.tables = tables;
        conditions = criteria.conditions().toArray(UnboxedEvaluator[]::new);
        order = criteria.order().toArray(Criteria.Key[]::new);
        aggregates = new long[criteria.aggregates()];
        ranked = tables.get();
        passed = tables.get();
        nextCut = criteria.top();
    }

    void offerAll(Groups source) {
        for (int group = 0; group < source.size(); group++) {
            offer(source, group);
        }
    }

    /** If all aggregates are counts: how high one must be for its group to be wanted. */
    long leastCount() {
        return criteria.wantsHighest() && Unboxed.isInteger(unboxedBar)
                ? Math.max(criteria.leastCount(), Unboxed.integer(unboxedBar))
                : criteria.leastCount();
    }

    List<Groups> kept() {
        return List.of(ranked, passed);
    }

    private void offer(Groups source, int group) {
        source.load(group, nodes, edges);
        for (int i = 0; i < aggregates.length; i++) {
            aggregates[i] = source.unboxed(i, group);
        }
        boolean surelyPasses = true;
        for (UnboxedEvaluator condition : conditions) {
            long truth = condition.evaluate(nodes, edges, aggregates);
            if (truth == Unboxed.FALSE || truth == Unboxed.NULL) {
                return;
            }
            surelyPasses &= truth == Unboxed.TRUE;
        }
        if (isFarBehind()) {
            return;
        }
        AnyValue[] values = order.length == 0 ? null : sortKeys(source, group);
        if (values == null || !surelyPasses) {
            passed.append(source, group, nodes, edges);
        } else if (bar == null || compare(values, bar) < (criteria.keepsTies() ? 1 : 0)) {
            ranked.append(source, group, nodes, edges);
            sortKeys.add(values);
            if (ranked.size() >= nextCut) {
                cut();
            }
        }
    }

    /** Whether the first key alone, unboxed, puts the group after the bar. */
    private boolean isFarBehind() {
        if (!Unboxed.isNumber(unboxedBar)) {
            return false;
        }
        long first = order[0].unboxed().evaluate(nodes, edges, aggregates);
        return Unboxed.isNumber(first)
                && order[0].sign() * Unboxed.number(first) > order[0].sign() * Unboxed.number(unboxedBar);
    }

    /** Null if one of them is known only on a row. */
    private AnyValue @Nullable [] sortKeys(Groups source, int group) {
        AnyValue[] values = new AnyValue[order.length];
        for (int i = 0; i < values.length; i++) {
            TermEvaluator boxed = order[i].boxed();
            AnyValue value = boxed != null
                    ? boxed.evaluate(nodes, edges)
                    : Unboxed.box(order[i].unboxed().evaluate(nodes, edges, aggregates));
            if (value != null) {
                values[i] = value;
            } else if (order[i].term() instanceof Term.Aggregated aggregated) {
                values[i] = source.result(aggregated.index(), group);
            } else {
                return null;
            }
        }
        return values;
    }

    private void cut() {
        List<AnyValue[]> keys = sortKeys;
        int[] groups = IntStream.range(0, ranked.size()).toArray();
        IntArrays.mergeSort(groups, (x, y) -> compare(keys.get(x), keys.get(y)));
        AnyValue[] last = keys.get(groups[criteria.top() - 1]);
        Groups all = ranked;
        ranked = tables.get();
        sortKeys = new ArrayList<>();
        for (int place = 0; place < groups.length; place++) {
            if (place < criteria.top() || (criteria.keepsTies() && compare(keys.get(groups[place]), last) == 0)) {
                all.load(groups[place], nodes, edges);
                ranked.append(all, groups[place], nodes, edges);
                sortKeys.add(keys.get(groups[place]));
            }
        }
        all.release();
        bar = last;
        unboxedBar = Unboxed.of(last[0]);
        nextCut = 2 * ranked.size() + SLACK;
    }

    private int compare(AnyValue[] x, AnyValue[] y) {
        for (int i = 0; i < order.length; i++) {
            int comparison = Comparisons.order(x[i], y[i]);
            if (comparison != 0) {
                return order[i].sign() * Integer.signum(comparison);
            }
        }
        return 0;
    }
}
