package wcoj.procedures.physical;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.mirror.view.View;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Host;
import wcoj.procedures.logical.Obstacle;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.operator.Row;

/** The operators for one branch of a query, in one call. Nothing runs until they are opened. */
public final class PhysicalPlan {
    private final Plan logical;
    private final Environment environment;
    private final PhysicalPlanner planner;
    private final Stage root;
    private @Nullable Cardinalities cardinalities;

    /**
     * The figures of one match, for all its input rows.
     *
     * @param costliest null if no choice of lengths can match
     */
    public record Figures(@Nullable Explanation costliest, double steps, double rows, double agmBound) {}

    /**
     * Throws Neo4j's error for a bad {@code SKIP} or {@code LIMIT}.
     *
     * @param view null if Neo4j is to match the opening clauses, which must then be the only ones with a pattern
     * @param rowsWanted how many rows the caller reads at most
     */
    public PhysicalPlan(PreparedPlan prepared, JoinSettings settings, long rowsWanted, Host host, @Nullable View view) {
        logical = prepared.root();
        environment = Environment.of(host, view, prepared.slots());
        planner = new PhysicalPlanner(prepared, settings, environment);
        root = planner.plan(logical, Demand.ofClient(rowsWanted));
    }

    public boolean hasMatch() {
        return !planner.matches.isEmpty() || !planner.searches.isEmpty();
    }

    /**
     * The first clause with a match that Neo4j should run, or null.
     *
     * @param mayPreferHost whether a clause, by its place, may go to Neo4j just for speed
     */
    public @Nullable Obstacle obstacle(IntPredicate mayPreferHost) {
        List<Obstacle> all = new ArrayList<>();
        for (PlannedMatch match : planner.matches) {
            int clause = match.match.origin().clause();
            note(all, clause, match.whyNotRunnable());
            note(all, clause, mayPreferHost.test(clause) ? PreferHost.isFaster(match, environment) : null);
        }
        for (PlannedPaths search : planner.searches) {
            int clause = search.paths.origin().clause();
            note(all, clause, search.whyNotRunnable());
            note(all, clause, mayPreferHost.test(clause) ? search.whyHostIsFaster() : null);
        }
        return all.stream().min(Comparator.comparingInt(Obstacle::clause)).orElse(null);
    }

    private static void note(List<Obstacle> obstacles, int clause, @Nullable String reason) {
        if (reason != null) {
            obstacles.add(new Obstacle(clause, reason));
        }
    }

    /** Why Neo4j would be as fast on every match, or null if the index gains on one. */
    public @Nullable String whyNoGain() {
        if (!planner.searches.isEmpty() || planner.matches.stream().anyMatch(match -> match.compiled.isCyclic())) {
            return null;
        }
        String last = null;
        for (PlannedMatch match : planner.matches) {
            last = PreferHost.isAsFastByShape(match, planner.matches.size() == 1);
            if (last == null) {
                last = PreferHost.isAsFastBySize(match, cardinalities().of(match), environment.interpreter());
            }
            if (last == null) {
                return null;
            }
        }
        return last;
    }

    /** A text with a relationship pattern that Neo4j would get, or null. */
    public @Nullable String matchedByHost() {
        return planner.matchedByHost.isEmpty() ? null : Stage.oneLine(planner.matchedByHost.get(0));
    }

    /** Gives rows whose slot 0 holds the map of the columns. It ignores its arguments. */
    public Operator operator() {
        return ignored ->
                root.operator().open(List.of(new Row(environment.slots().newRow())));
    }

    /** The tree of stages, with the last on top. */
    public String describe() {
        return root.describe();
    }

    /** The same tree, with the rows that have been counted. */
    public List<Operation> operations() {
        return root.operations();
    }

    /** How the first search for paths goes about it, or null if there is none. */
    public @Nullable String pathMethod() {
        return planner.searches.isEmpty() ? null : planner.searches.get(0).method();
    }

    public List<Figures> figures() {
        return planner.matches.stream()
                .map(cardinalities()::of)
                .map(size -> new Figures(
                        size.branches().stream()
                                .max(Comparator.comparingDouble(Explanation::pairwiseRows))
                                .orElse(null),
                        size.steps(),
                        size.rows(),
                        Math.max(1, size.scale())
                                * size.branches().stream()
                                        .mapToDouble(Explanation::agmBound)
                                        .sum()))
                .toList();
    }

    private Cardinalities cardinalities() {
        if (cardinalities == null) {
            cardinalities = new Cardinalities(logical, planner.matches, environment);
        }
        return cardinalities;
    }
}
