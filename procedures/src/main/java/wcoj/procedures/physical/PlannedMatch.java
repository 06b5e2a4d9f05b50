package wcoj.procedures.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.graph.engine.FoldGoal;
import wcoj.core.pattern.Types;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.match.JoinPlan;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.match.Request;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.operator.MatchOperator;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;

/** One match of a plan on the index, in one call. Its anchors are looked up only if they are needed. */
final class PlannedMatch {
    final Plan.Match match;
    final CompiledGraph compiled;
    final Demand demand;
    final Request request;
    private final JoinSettings settings;
    private final Environment environment;
    final MatchOperator operator;
    private @Nullable JoinPlan plan;

    /** What an aggregate inside the join folds, once that is known to run. */
    private @Nullable FoldGoal folded;

    PlannedMatch(
            Plan.Match match,
            CompiledGraph compiled,
            Demand demand,
            boolean everyId,
            JoinSettings settings,
            Environment environment) {
        this.match = match;
        this.compiled = compiled;
        this.demand = demand;
        this.settings = settings;
        this.environment = environment;
        Set<String> matched = demand.inside(match.defines()).variables();
        request = new Request(
                everyId
                        ? Request.Kind.EVERY_ID
                        : demand.kindFor(matched, !match.bound().isEmpty(), match.graph()),
                matched);
        operator = new MatchOperator(this::plan, match.bound(), request, demand.rows() < Long.MAX_VALUE, environment);
    }

    @SuppressWarnings("ReferenceEquality") // A plan may hold two equal matches.
    boolean plans(Plan.Match other) {
        return match == other;
    }

    /** Has the plan describe the join as this fold. */
    void describeAs(FoldGoal goal) {
        folded = goal;
    }

    JoinPlan plan() {
        if (plan == null) {
            plan = new JoinPlan(
                    environment,
                    compiled,
                    settings,
                    match.top(),
                    demand.rows(),
                    !match.bound().isEmpty());
        }
        return plan;
    }

    Stage stage() {
        return new Stage(
                operator,
                this::describe,
                List.of(),
                givesDistinctRows() ? Plans.union(request.variables(), match.bound()) : null);
    }

    /** Why the index cannot run it in this call, or null. */
    @Nullable
    String whyNotRunnable() {
        return whyNotRunnable(compiled.types(), compiled.constants(), environment);
    }

    static @Nullable String whyNotRunnable(Types types, Set<Expression> constants, Environment environment) {
        if (!Objects.requireNonNull(environment.view()).mirrors(types)) {
            return "the pattern touches a relationship type that is not mirrored";
        }
        return constants.stream()
                .filter(constant -> environment.interpreter().constant(constant) == null)
                .map(constant -> "the constant " + Printer.READABLE.print(constant) + " fails")
                .findFirst()
                .orElse(null);
    }

    /** Whether nothing but the number of its matches is read. */
    boolean isCounted() {
        return request.kind() == Request.Kind.GROUPS && request.variables().isEmpty();
    }

    /** Whether a row of the input binds one of its variables. */
    boolean startsFromInput() {
        return !match.bound().isEmpty();
    }

    List<Explanation> explain(JoinPlan.Start start) {
        return explain(start, isCounted());
    }

    /** With {@code grouped}, a join that groups its matches is explained as such, and not as one that lists them. */
    private List<Explanation> explain(JoinPlan.Start start, boolean grouped) {
        boolean plain = !startsFromInput() && start.residuals().isEmpty() && !plan().picksUniqueAfterwards(start);
        return plan().explain(
                        start,
                        expansion -> folded != null ? folded : grouped && plain ? request.goalIn(expansion) : null);
    }

    /** One join gives each choice of nodes and relationships once, unless it is asked for more. */
    private boolean givesDistinctRows() {
        return request.kind() == Request.Kind.DISTINCT
                && compiled.branches().size() == 1
                && compiled.residuals().isEmpty()
                && match.top() == null
                && request.variables().stream()
                        .allMatch(variable ->
                                compiled.branches().get(0).expansion().resolve(variable) instanceof Term.Element);
    }

    private String describe() {
        List<String> narrowing = new ArrayList<>();
        JoinPlan.Start start = plan().preview(narrowing);
        List<Restriction> bound = match.bound().stream()
                .map(variable -> new Restriction(variable, new int[0], () -> ""))
                .toList();
        List<Explanation> branches = explain(new JoinPlan.Start(start.anchors().plus(bound), start.residuals()), true);
        String joins =
                branches.stream().map(branch -> branch.plan().stripTrailing()).collect(Collectors.joining("\n"));
        List<String> lines = new ArrayList<>();
        lines.add(
                branches.size() == 1
                        ? joins
                        : Stage.over("Union of " + branches.size() + " choices of lengths", joins));
        for (Restriction anchor : start.anchors().restrictions()) {
            narrowing.add("Restrict " + anchor.variable() + " to " + anchor.ids().length + " by "
                    + anchor.origin().get());
        }
        narrowing.forEach(line -> lines.add(Stage.oneLine(line)));
        String tree = Stage.over(
                "Index: join" + (startsFromInput() ? " from each input row's " + String.join(", ", match.bound()) : ""),
                String.join("\n", lines));
        for (Expression residual : Conjunct.byClause(folded == null ? start.residuals() : List.of())) {
            tree = Stage.over(Labels.computation("filter", List.of(residual), environment), tree);
        }
        if (plan().picksUniqueAfterwards(start)) {
            tree = Stage.over(Labels.UNIQUE, tree);
        }
        String top = plan().describeTop(start);
        return top == null ? tree : Stage.over("Index: " + top, tree);
    }
}
