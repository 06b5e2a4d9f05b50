package wcoj.procedures.rule;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.RollUp;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unique;
import wcoj.procedures.logical.Plan.Unwind;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.logical.Symbols;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.Variable;

/**
 * Counts rows in place of a matched variable, which is never null, so that the join need not list the variable.
 *
 * <pre>
 * Aggregate count(r)                     Aggregate count(*)
 *   Match (a)-[r]->(b)        becomes      Match (a)-[r]->(b)
 * </pre>
 *
 * <p>For an {@code OPTIONAL MATCH} it counts a marker that is true where there was a match.
 */
final class CountRowsForVariable implements Rule {
    private final Symbols symbols;

    /** A plan, and what to count in it. */
    private record Counted(Plan plan, Expression operand) {}

    CountRowsForVariable(Symbols symbols) {
        this.symbols = symbols;
    }

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Aggregate aggregate)) {
            return null;
        }
        for (Map.Entry<String, Aggregation> entry : aggregate.aggregations().entrySet()) {
            Aggregation count = entry.getValue();
            Counted counted = count.function() == Expression.Aggregator.COUNT
                            && !count.distinct()
                            && count.operand() instanceof Variable variable
                    ? replace(aggregate.input(), variable.name())
                    : null;
            if (counted != null) {
                Map<String, Aggregation> aggregations = new LinkedHashMap<>(aggregate.aggregations());
                aggregations.put(entry.getKey(), new Aggregation(count.function(), false, counted.operand()));
                return new Aggregate(counted.plan(), aggregate.keys(), aggregations);
            }
        }
        return null;
    }

    private @Nullable Counted replace(Plan plan, String variable) {
        if (((plan instanceof Match || plan instanceof Plan.Paths)
                        && plan.defines().contains(variable))
                || (plan instanceof Match match && match.bound().contains(variable))) {
            return new Counted(plan, Expression.TRUE);
        }
        if (plan instanceof Apply apply && Plans.allDefined(apply.inner()).contains(variable)) {
            Counted inside = replace(apply.inner(), variable);
            if (inside == null || !inside.operand().equals(Expression.TRUE)) {
                return null;
            }
            if (!apply.optional()) {
                return new Counted(plan, Expression.TRUE);
            }
            String marker = symbols.declare("matched");
            Plan marked = Plans.project(apply.inner(), Map.of(marker, Expression.TRUE));
            return new Counted(new Apply(apply.input(), marked, true), new Variable(marker));
        }
        boolean keepsVariables = plan instanceof Match
                || plan instanceof Plan.Paths
                || plan instanceof Apply
                || plan instanceof RollUp
                || plan instanceof Filter
                || plan instanceof Unique
                || plan instanceof Unwind
                || (plan instanceof Project project && !project.mayAggregate());
        Counted below = keepsVariables ? replace(((Unary) plan).input(), variable) : null;
        return below == null ? null : new Counted(((Unary) plan).withInput(below.plan()), below.operand());
    }
}
