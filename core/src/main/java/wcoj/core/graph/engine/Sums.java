package wcoj.core.graph.engine;

import java.util.Optional;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.count.SumInputs;
import wcoj.core.graph.engine.PreparedQuery.PlannedCount;
import wcoj.core.graph.engine.PreparedQuery.PlannedSearch;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.Materialiser;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.Tries;

/** The two ways to run a count or a fold: by sums if there are any and they get arrays, and else by a search. */
final class Sums {
    private final Matcher matcher;
    private final Snapshot snapshot;
    private final PreparedQuery query;
    private final Options options;
    private final FoldGoal goal;
    private final PlannedSearch searching;
    private final Optional<PlannedCount> guess;

    /** A plan, and all that it reads. */
    record Ready(CountPlan plan, SumInputs inputs) {}

    /** A {@code guided} search has no sums. */
    Sums(Matcher matcher, Snapshot snapshot, PreparedQuery query, Options options, FoldGoal goal, boolean guided) {
        this.matcher = matcher;
        this.snapshot = snapshot;
        this.query = query;
        this.options = options;
        this.goal = goal;
        searching = query.searching(goal);
        boolean mayGetArrays = options.engine() == Engine.AUTO || options.engine() == Engine.TRIE;
        // A search for one witness stops early, where sums count all matches.
        boolean needsOneMatch = goal.isTotal() && goal.existenceOnly();
        guess = mayGetArrays && !guided && !needsOneMatch
                ? query.counting(goal, matcher.cache::hasParallelEdges)
                : Optional.empty();
    }

    FoldGoal goal() {
        return goal;
    }

    PlannedSearch searching() {
        return searching;
    }

    /** The plan is a guess: only the arrays tell for sure whether there are parallel edges. */
    Optional<PlannedCount> guess() {
        return guess;
    }

    EngineFallback fallback() {
        Needs onArrays = guess.map(PlannedCount::needs).orElseGet(searching::needs);
        return new EngineFallback(
                matcher,
                snapshot,
                options,
                onArrays,
                searching.needs(),
                searching.plan().cost());
    }

    /**
     * Plans again if the tries have parallel edges after all. Empty if the tries are no arrays, or a filtered view of the
     * plan proves too large.
     */
    Optional<Ready> prepare(Tries tries, Execution execution) {
        if (guess.isEmpty() || !(tries instanceof CachedTries cached)) {
            return Optional.empty();
        }
        return guess.get().simple().stream().noneMatch(cached::hasParallelEdges)
                ? prepare(guess.get(), cached, execution)
                : query.counting(goal, cached::hasParallelEdges)
                        .flatMap(planned -> prepare(planned, arrays(planned.needs()), execution));
    }

    /** The tries for the search. Those that the {@link #fallback} gave may have been meant for sums. */
    Tries forSearch(Tries tries) {
        return guess.isPresent() && tries instanceof CachedTries ? arrays(searching.needs()) : tries;
    }

    private Optional<Ready> prepare(PlannedCount planned, CachedTries tries, Execution execution) {
        Meter meter = execution.newMeter();
        return Materialiser.of(planned.plan(), Inputs.of(tries, query.arguments(options.partition())), meter)
                .map(inputs -> new Ready(planned.plan(), SumInputs.of(planned.plan(), inputs, meter)));
    }

    private CachedTries arrays(Needs needs) {
        return matcher.cache.tries(snapshot, needs, matcher.workers.team(options));
    }
}
