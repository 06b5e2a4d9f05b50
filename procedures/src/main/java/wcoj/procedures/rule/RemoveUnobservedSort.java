package wcoj.procedures.rule;

import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Sort;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unwind;

/**
 * Removes a sort whose order no result can show, and which would hold every row.
 *
 * <pre>
 * Aggregate count(*)
 *   Sort a.name               becomes    Aggregate count(*)
 *     Match (a)-->(b)                      Match (a)-->(b)
 * </pre>
 */
final class RemoveUnobservedSort implements Rule {
    @Override
    public @Nullable Plan apply(Plan plan) {
        return plan instanceof Aggregate aggregate && aggregate.keys().isEmpty() && !aggregate.collects()
                ? removeBelow(aggregate)
                : null;
    }

    private static @Nullable Plan removeBelow(Unary operator) {
        Plan input = operator.input();
        if (input instanceof Sort sort) {
            return operator.withInput(sort.input());
        }
        boolean passesOrderOn = input instanceof Filter
                || input instanceof Match
                || input instanceof Plan.Paths
                || input instanceof Apply
                || input instanceof Unwind
                || (input instanceof Project project && !project.mayAggregate());
        Plan below = passesOrderOn ? removeBelow((Unary) input) : null;
        return below == null ? null : operator.withInput(below);
    }
}
