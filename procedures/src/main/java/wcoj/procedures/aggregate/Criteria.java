package wcoj.procedures.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Variables;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UnboxedEvaluator;
import wcoj.procedures.evaluate.UnboxedEvaluators;
import wcoj.procedures.pattern.Term;

/**
 * Which finished groups are wanted. Immutable.
 *
 * @param order empty if all that pass the conditions are wanted
 * @param keepsTies whether a later key, which the join cannot evaluate, decides between groups that tie
 * @param top how many of the first groups are wanted
 * @param leastCount no group with a lower count passes the conditions, if all its aggregates are that one count
 */
record Criteria(
        List<UnboxedEvaluator> conditions,
        List<Key> order,
        boolean keepsTies,
        int top,
        int aggregates,
        long leastCount) {
    /** A larger top is left to the sort. */
    private static final int MAX_TOP = 1 << 24;

    /** The conditions are tried on the counts up to this. */
    private static final int MAX_LEAST_COUNT = 1024;

    /** @param boxed null for a key that reads an aggregate */
    record Key(
            Term term, UnboxedEvaluator unboxed, @Nullable TermEvaluator boxed, int sign) {}

    static Criteria of(GroupTerms terms, long top, TermEvaluators evaluators) {
        UnboxedEvaluators unboxed = new UnboxedEvaluators(evaluators);
        List<Key> order = new ArrayList<>();
        for (GroupTerms.SortKey key : top > 0 && top <= MAX_TOP ? terms.order() : List.<GroupTerms.SortKey>of()) {
            boolean readsAggregate = key.value().all().anyMatch(Term.Aggregated.class::isInstance);
            order.add(new Key(
                    key.value(),
                    unboxed.of(key.value()),
                    readsAggregate ? null : evaluators.orUndecided(key.value()),
                    key.descending() ? -1 : 1));
        }
        return new Criteria(
                terms.conditions().stream().map(unboxed::of).toList(),
                order,
                !terms.orderIsWhole(),
                (int) Math.min(MAX_TOP, top),
                terms.aggregates().size(),
                leastCount(terms, unboxed));
    }

    private static long leastCount(GroupTerms terms, UnboxedEvaluators unboxed) {
        List<UnboxedEvaluator> onCounts = terms.conditions().stream()
                .filter(condition -> condition.variables().equals(Variables.NONE))
                .map(unboxed::of)
                .toList();
        long[] counts = new long[terms.aggregates().size()];
        int[] none = {};
        for (int least = 1; ; least++) {
            Arrays.fill(counts, Unboxed.of(least));
            if (least == MAX_LEAST_COUNT
                    || onCounts.stream().noneMatch(each -> each.evaluate(none, none, counts) == Unboxed.FALSE)) {
                return least;
            }
        }
    }

    boolean keepsAll() {
        return conditions.isEmpty() && order.isEmpty();
    }

    /** Whether the groups with the highest value of an aggregate come first. */
    boolean wantsHighest() {
        return !order.isEmpty()
                && order.get(0).term() instanceof Term.Aggregated
                && order.get(0).sign() < 0;
    }
}
