package wcoj.procedures.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Slice;
import wcoj.procedures.logical.Plan.Sort;
import wcoj.procedures.logical.Plan.SortKey;
import wcoj.procedures.logical.Plan.Unique;
import wcoj.procedures.pattern.Ordering;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Tells a sort, and the match below it, that only the first rows are wanted. The sort then keeps only those, and the
 * join can skip what cannot be among them.
 *
 * <pre>
 * Slice 10                                Slice 10
 *   Sort s DESC                             Sort s DESC, top 10
 *     Project s := r.w + t.w    becomes       Project s := r.w + t.w
 *       Match ...                               Match ..., top 10 by r.w + t.w
 * </pre>
 */
final class PushTopK implements Rule {
    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Slice slice
                && slice.limit() != null
                && slice.input() instanceof Sort sort
                && sort.top().isEmpty())) {
            return null;
        }
        List<Expression> counts = slice.skip() == null ? List.of(slice.limit()) : List.of(slice.skip(), slice.limit());
        SortKey first = sort.keys().get(0);
        Ordering ordering = new Ordering(
                new Expression.Variable(first.variable()),
                first.descending(),
                true,
                sort.keys().size() > 1,
                counts);
        return slice.withInput(new Sort(rank(sort.input(), ordering), sort.keys(), counts));
    }

    /** No operator between the sort and the match may drop a row, except for a null key. */
    private static Plan rank(Plan plan, Ordering ordering) {
        Expression key = ordering.key();
        Expression notNull = new Expression.Not(new Expression.IsNull(key));
        if (plan instanceof Project project) {
            Expression inlined = Aliases.inline(key, project);
            return inlined == null
                    ? plan
                    : project.withInput(rank(project.input(), with(ordering, inlined, ordering.keepsNulls())));
        }
        if (plan instanceof Filter filter && filter.condition().equals(notNull)) {
            return filter.withInput(rank(filter.input(), with(ordering, key, false)));
        }
        if (plan instanceof Unique unique && unique.input() instanceof Match) {
            return new Unique(rank(unique.input(), ordering));
        }
        if (plan instanceof Match match
                && match.input() instanceof Argument
                && match.reads().isEmpty()
                && match.graph().variables().containsAll(Expressions.reads(key))) {
            boolean keepsNulls = ordering.keepsNulls()
                    && match.graph().conditions().stream()
                            .noneMatch(conjunct -> conjunct.expression().equals(notNull));
            return new Match(
                    match.input(), match.graph(), match.bound(), match.origin(), with(ordering, key, keepsNulls));
        }
        return plan;
    }

    private static Ordering with(Ordering ordering, Expression key, boolean keepsNulls) {
        return new Ordering(key, ordering.descending(), keepsNulls, ordering.breaksTies(), ordering.counts());
    }
}
