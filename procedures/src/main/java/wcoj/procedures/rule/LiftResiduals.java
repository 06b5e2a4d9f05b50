package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Gives a filter of its own to each condition that the join cannot decide and that needs more than the match: a
 * subquery, a value of the input row, or a random number for each row. The residuals of later clauses follow it, so
 * that each is still evaluated only on what the earlier ones let through.
 *
 * <pre>
 * Match (a)-->(b) WHERE COUNT { (b)-->() } > 2     becomes    Filter COUNT { (b)-->() } > 2
 *                                                               Match (a)-->(b)
 * </pre>
 */
final class LiftResiduals implements Rule {
    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Match match)
                || match.graph().conditions().stream().noneMatch(each -> needsMore(each, match))) {
            return null;
        }
        List<Conjunct> residuals = CompiledGraph.withoutIds(match.graph()).residuals();
        int first = residuals.stream()
                .filter(conjunct -> needsMore(conjunct, match))
                .mapToInt(Conjunct::clause)
                .min()
                .orElse(Integer.MAX_VALUE);
        List<Conjunct> lifted = residuals.stream()
                .filter(conjunct -> conjunct.clause() > first || needsMore(conjunct, match))
                .toList();
        if (lifted.isEmpty()) {
            return null;
        }
        List<Conjunct> kept = new ArrayList<>(match.graph().conditions());
        kept.removeAll(lifted);
        Plan filtered = new Match(match.input(), match.graph().with(kept), match.bound(), match.origin(), null);
        for (Expression condition : Conjunct.byClause(lifted)) {
            filtered = new Filter(filtered, condition);
        }
        return filtered;
    }

    private static boolean needsMore(Conjunct conjunct, Match match) {
        Expression condition = conjunct.expression();
        return Expressions.hasSubquery(condition)
                || Expressions.isRandom(condition)
                || !match.graph().variables().containsAll(Expressions.reads(condition));
    }
}
