package wcoj.procedures.physical;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.IntegralValue;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.pattern.path.PathSearch.Goal;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.operator.PathsOperator;
import wcoj.procedures.path.CompiledPath;
import wcoj.procedures.path.PathGraph;
import wcoj.procedures.path.PathPlan;
import wcoj.procedures.syntax.Expression;

/** One search for paths, in one call. It does only as much as the operators above need. */
final class PlannedPaths {
    final Plan.Paths paths;
    private final PathPlan plan;
    private final Set<String> wanted;
    private final Goal goal;
    private final long selected;
    private final boolean listsInVain;

    PlannedPaths(
            Plan.Paths paths, CompiledPath compiled, Demand demand, JoinSettings settings, Environment environment) {
        this.paths = paths;
        this.plan = new PathPlan(compiled, settings, demand.rows(), environment);
        this.wanted = demand.inside(paths.defines()).variables();
        PathGraph graph = paths.graph();
        Expression count = graph.selection().count();
        selected = count != null && environment.interpreter().constant(count) instanceof IntegralValue number
                ? number.longValue()
                : 0;
        boolean onlyEnds = List.of(graph.start(), graph.end()).containsAll(wanted);
        listsInVain = onlyEnds && !graph.selects() && demand.duplicates() == Demand.Duplicates.UNKNOWN;
        boolean onePerPair = selected == 1 && !graph.selection().groups();
        boolean held = compiled.mayFail().isEmpty() || demand.drains() || wanted.isEmpty();
        if (graph.selects()) {
            goal = onlyEnds
                            && compiled.mayFail().isEmpty()
                            && (demand.duplicates() == Demand.Duplicates.IGNORED || (onePerPair && bindsBothEnds()))
                    ? Goal.ENDS
                    : Goal.SHORTEST;
        } else if (onlyEnds && held && demand.duplicates() == Demand.Duplicates.IGNORED) {
            goal = Goal.ENDS;
        } else {
            goal = onlyEnds && demand.drains() ? Goal.COUNTS : Goal.ALL;
        }
    }

    private boolean bindsBothEnds() {
        return Plans.union(wanted, paths.bound())
                .containsAll(List.of(paths.graph().start(), paths.graph().end()));
    }

    Stage stage() {
        Operator operator = new PathsOperator(plan, paths.bound(), wanted, goal, selected);
        PathGraph graph = paths.graph();
        // With one segment of variable length, a path is a match in just one way.
        boolean listsEachOnce = goal != Goal.ENDS
                && wanted.contains(graph.name())
                && graph.segments().stream()
                                .filter(segment -> segment.min() < segment.max())
                                .count()
                        <= 1;
        Set<String> distinctBy = goal == Goal.ENDS && plan.compiled().mayFail().isEmpty()
                ? Plans.union(wanted, paths.bound())
                : listsEachOnce ? Set.of(graph.name()) : null;
        return new Stage(operator, this::describe, List.of(), distinctBy);
    }

    /** Why the index cannot run it in this call, or null. */
    @Nullable
    String whyNotRunnable() {
        if (paths.graph().selects() && selected <= 0) {
            return "the number of paths to select is no positive integer";
        }
        return PlannedMatch.whyNotRunnable(
                plan.compiled().allTypes(), plan.compiled().constants(), plan.environment());
    }

    /** Why Neo4j would be faster, or null. */
    @Nullable
    String whyHostIsFaster() {
        if (listsInVain) {
            return PreferHost.ONLY_ENDS;
        }
        return plan.compiled().onWholePaths().stream()
                        .allMatch(plan.environment().interpreter()::knows)
                ? null
                : "only Neo4j can evaluate a condition that decides which paths are the shortest";
    }

    String method() {
        AnyValue[] row = plan.environment().slots().newRow();
        PathSearch search = plan.search(new Endpoints(null, null, false), row, () -> {}, false);
        return search == null
                ? "nothing"
                : search.method(goal).name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private String describe() {
        PathGraph graph = paths.graph();
        String what = switch (goal) {
            case ALL -> "list the paths";
            case SHORTEST -> "list the shortest paths";
            case ENDS -> "find the ends of the paths";
            case COUNTS -> "count the paths";
        };
        String line = "Index: " + what + " from " + graph.start() + " to " + graph.end() + " (" + method() + ")"
                + (paths.bound().isEmpty() ? "" : ", for each input row's " + String.join(", ", paths.bound()));
        List<String> conditions =
                plan.compiled().describe().stream().map(Stage::oneLine).toList();
        return conditions.isEmpty() ? line : Stage.over(line, String.join("\n", conditions));
    }
}
