package wcoj.procedures.physical;

import java.util.ArrayList;
import org.neo4j.values.storable.IntegralValue;
import wcoj.procedures.aggregate.GroupTerms;
import wcoj.procedures.aggregate.JoinAggregate;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.logical.Grouping;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.match.Request;
import wcoj.procedures.operator.JoinAggregateOperator;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.operator.Weights;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression;

/** An aggregate that was offered to a join, in one call. */
record PlannedAggregate(Plan.InJoin plan, PlannedMatch match, Demand demand, Environment environment) {

    /**
     * The stage that aggregates inside the join, or else {@code onRows}.
     *
     * @param input that of the match
     * @param join the match with its input, for the plan
     */
    Stage stage(Stage onRows, Operator input, Stage join) {
        Grouping grouping = plan.grouping();
        GroupTerms terms = fitsTheJoin()
                ? GroupTerms.of(grouping, match.compiled.branches().get(0).expansion())
                : null;
        if (terms == null
                || !terms.all()
                        .allMatch(term -> !(term instanceof Term.Given given)
                                || environment.interpreter().constant(given.expression()) != null)) {
            return onRows;
        }
        JoinAggregateOperator operator = new JoinAggregateOperator(
                onRows.operator(),
                input,
                match.operator,
                match.startsFromInput() || !(match.match.input() instanceof Plan.Argument),
                terms,
                top(),
                environment
                        .slots()
                        .of(Plans.union(
                                grouping.keys().keySet(),
                                grouping.aggregations().keySet())),
                environment);
        return new Stage(operator, () -> {
            if (!operator.applies(match.plan().preview(new ArrayList<>()), false)) {
                return onRows.describe();
            }
            match.describeAs(JoinAggregate.goalOf(terms));
            return Stage.over(describe(terms), join.describe());
        });
    }

    private boolean fitsTheJoin() {
        Grouping grouping = plan.grouping();
        CompiledGraph compiled = match.compiled;
        boolean collects = plan.input() instanceof Plan.Aggregate aggregate && aggregate.collects();
        boolean showsOrder =
                (collects || (demand.ordered() && !grouping.keys().isEmpty())) && Plans.isOrdered(match.match.input());
        // A DISTINCT on rows gives its first rows at once, and a plain count needs no fold.
        boolean streams = plan.input() instanceof Plan.Distinct && !demand.drains();
        boolean isPlainCount = match.isCounted()
                && compiled.residuals().isEmpty()
                && grouping.filters().isEmpty()
                && !match.startsFromInput();
        return compiled.branches().size() == 1
                && match.request.kind() != Request.Kind.EVERY_ID
                && !showsOrder
                && !streams
                && !isPlainCount
                && grouping.filters().stream().allMatch(filter -> compiled.placementOf(filter) != Placement.AFTER_JOIN);
    }

    /** 0 if all groups are wanted, or the operators above will raise an error for their bound. */
    private long top() {
        long top = 0;
        for (Expression count : plan.grouping().top()) {
            if (!(environment.interpreter().constant(count) instanceof IntegralValue number)
                    || number.longValue() < 0) {
                return 0;
            }
            top = Weights.sum(top, number.longValue());
        }
        return top;
    }

    private String describe(GroupTerms terms) {
        Grouping grouping = plan.grouping();
        String keys = Labels.print(grouping.keys().values());
        String what = plan.input() instanceof Plan.Distinct
                ? "distinct " + keys
                : "aggregate " + Labels.print(grouping.aggregations().values()) + (keys.isEmpty() ? "" : " by " + keys);
        return "Index: " + what + ", inside the join"
                + (terms.conditions().isEmpty() ? "" : ", filtering the groups")
                + (terms.order().isEmpty() ? "" : ", keeping the top " + top());
    }
}
