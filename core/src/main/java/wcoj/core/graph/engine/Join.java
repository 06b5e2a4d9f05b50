package wcoj.core.graph.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.count.CountRun;
import wcoj.core.graph.engine.EngineChoice.Choice;
import wcoj.core.graph.engine.PreparedQuery.PlannedCount;
import wcoj.core.graph.engine.PreparedQuery.PlannedSearch;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.Materialiser;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.join.Search;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.Tries;

/**
 * A pattern on a snapshot, ready to be counted, listed or explained. For one thread. Under {@link Engine#TRIE} and
 * {@link Engine#LOUDS}, a method that joins throws {@link OverBudgetException} if the tries do not fit.
 */
public final class Join {
    /**
     * A stream that starts on the Ring holds its rows back, since it may have to start over on tries. Past this many
     * rows it does.
     */
    private static final int MAX_TRIAL_ROWS = 4096;

    private final Matcher matcher;
    private final Snapshot snapshot;
    private final PreparedQuery query;
    private final Guidance guidance;
    private final Options options;
    private long steps;

    Join(Matcher matcher, Snapshot snapshot, PreparedQuery query, Guidance guidance) {
        this.matcher = matcher;
        this.snapshot = snapshot;
        this.query = query;
        this.guidance = guidance;
        options = guidance.options();
    }

    /**
     * The number of matches. No row is built.
     *
     * @throws CountOverflowException if it is 2<sup>63</sup> - 1 or more
     */
    public long count() {
        PlannedSearch searching = query.searching(Variables.NONE);
        Optional<PlannedCount> guess = guessSums();
        return countFallback(searching, guess).run((tries, execution) -> {
            try (execution) {
                return guess.isPresent() && tries instanceof CachedTries cached
                        ? sum(guess.get(), cached, searching, execution)
                        : search(searching, tries, execution);
            } finally {
                steps += execution.steps();
            }
        });
    }

    /** Streams rows of the wanted variables. A row stands for its weight in matches, and equal rows may come again. */
    public Matches matches(Variables wanted) {
        return stream(wanted, false);
    }

    /** Streams each distinct row of {@code keys} once, with a weight of 1. */
    public Matches distinct(Variables keys) {
        return stream(keys, true);
    }

    /**
     * Runs the whole join, and gives each distinct row of {@code keys} once, with its number of matches as its weight.
     *
     * @throws CountOverflowException as {@link #count} does, for any group
     */
    public Matches groups(Variables keys) {
        PlannedSearch searching = query.searching(keys);
        RowSchema schema = new RowSchema(keys);
        return fallback(searching, searching.plan().cost()).run((tries, execution) -> {
            Function<Meter, Search> searches = searches(searching, tries, execution, false);
            RowBatch groups = execution.together(meter -> group(searches.apply(meter), schema)).stream()
                    .reduce(GroupTable::addAll)
                    .orElseThrow()
                    .rows;
            for (int row = 0; row < groups.size; row++) {
                CountOverflowException.check(groups.weights[row]);
            }
            Queue<RowBatch> once = new ArrayDeque<>(List.of(groups));
            return new RowCursor(schema, once::poll, execution);
        });
    }

    /** How {@link #matches} would run for all node variables. */
    public Explanation explain() {
        PlannedSearch searching = query.searching(query.nodes(), options.limit());
        Choice choice = fallback(searching, streamingCost(searching)).first();
        return explanation(choice, searching, searching.order(), searching.text());
    }

    /** How {@link #count} would run. A relation that is not cached yet is taken to have no parallel edges. */
    public Explanation explainCount() {
        PlannedSearch searching = query.searching(Variables.NONE);
        Optional<PlannedCount> guess = guessSums();
        Choice choice = countFallback(searching, guess).first();
        return guess.filter(unused -> choice.engine() == Engine.TRIE)
                .map(sums -> explanation(choice, searching, sums.order(), sums.text()))
                .orElseGet(() -> explanation(choice, searching, searching.order(), searching.text()));
    }

    /** The work that {@link #count} has done. */
    long steps() {
        return steps;
    }

    private Explanation explanation(Choice choice, PlannedSearch searching, List<String> order, String plan) {
        PreparedQuery.Bounds bounds = query.bounds();
        return guidance.explain(new Explanation(
                choice.engine(),
                choice.reason(),
                order,
                searching.plan().rows(),
                bounds.agm(),
                choice.engine() == Engine.TRIE ? plan + "\nKernels: " + Matcher.kernels() : plan,
                bounds.pairwiseRows()));
    }

    private EngineFallback fallback(PlannedSearch searching, double cost) {
        return new EngineFallback(matcher, snapshot, options, searching.needs(), searching.needs(), cost);
    }

    /**
     * The sums for this count, if it can get arrays. The plan is a guess: only the arrays tell for sure whether there
     * are parallel edges.
     */
    private Optional<PlannedCount> guessSums() {
        boolean mayGetArrays = options.engine() == Engine.AUTO || options.engine() == Engine.TRIE;
        return mayGetArrays ? query.counting(matcher.cache::hasParallelEdges) : Optional.empty();
    }

    private EngineFallback countFallback(PlannedSearch searching, Optional<PlannedCount> counting) {
        Needs onArrays = counting.map(PlannedCount::needs).orElseGet(searching::needs);
        return new EngineFallback(
                matcher,
                snapshot,
                options,
                onArrays,
                searching.needs(),
                searching.plan().cost());
    }

    private CachedTries tries(Needs needs) {
        return matcher.cache.tries(snapshot, needs, matcher.workers.team(options));
    }

    /** Plans again if the tries have parallel edges after all, and searches if the sums cannot be had. */
    private long sum(PlannedCount guess, CachedTries tries, PlannedSearch searching, Execution execution) {
        Optional<Long> count = guess.simple().stream().noneMatch(tries::hasParallelEdges)
                ? sum(guess, tries, execution)
                : query.counting(tries::hasParallelEdges)
                        .flatMap(counting -> sum(counting, tries(counting.needs()), execution));
        return count.orElseGet(() -> search(searching, tries(searching.needs()), execution));
    }

    /** Empty if a filtered view of the plan proves too large. */
    private Optional<Long> sum(PlannedCount counting, CachedTries tries, Execution execution) {
        Meter meter = execution.newMeter();
        return Materialiser.of(counting.plan(), inputs(tries, options.partition()), meter)
                .map(inputs -> {
                    CountRun count = new CountRun(counting.plan(), inputs, meter);
                    return CountOverflowException.check(count.total(execution.together(count::share)))
                            / query.overcount();
                });
    }

    private long search(PlannedSearch searching, Tries tries, Execution execution) {
        Function<Meter, Search> searches = searches(searching, tries, execution, false);
        List<Long> shares = execution.together(meter -> {
            Search search = searches.apply(meter);
            long total = 0;
            while (search.next(Long.MAX_VALUE) == Search.Outcome.MATCH) {
                total = CountOverflowException.check(Saturating.add(total, search.weight()));
            }
            return total;
        });
        return CountOverflowException.check(shares.stream().reduce(0L, Saturating::add));
    }

    private static GroupTable group(Search search, RowSchema schema) {
        GroupTable groups = new GroupTable(schema.width(), search.frame().meter::charge);
        int[] row = new int[schema.width()];
        while (search.next(Long.MAX_VALUE) == Search.Outcome.MATCH) {
            schema.write(search.frame(), row, 0);
            groups.add(row, 0, search.weight());
        }
        return groups;
    }

    private Matches stream(Variables wanted, boolean distinct) {
        PlannedSearch searching = query.searching(wanted, options.limit());
        RowSchema schema = new RowSchema(wanted);
        return fallback(searching, streamingCost(searching)).run((tries, execution) -> {
            Function<Meter, Search> searches = searches(searching, tries, execution, distinct);
            BatchQueue<RowBatch> batches = new BatchQueue<>(
                    execution,
                    () -> new SearchBatches(searches.apply(execution.newMeter()), schema),
                    rows -> rows.size,
                    RowBatch.bytes(schema.width(), BatchQueue.MAX_ROWS));
            batches.passTrial(options.limit(), MAX_TRIAL_ROWS);
            if (!distinct) {
                return new RowCursor(schema, batches, execution);
            }
            boolean mayRepeat = guidance.guides() || searching.plan().mayRepeat(wanted);
            return new RowCursor(
                    schema, mayRepeat ? withoutRepeats(batches, schema, execution) : unweighted(batches), execution);
        });
    }

    private double streamingCost(PlannedSearch searching) {
        double share = Math.min(
                1, (double) options.limit() / Math.max(1, searching.plan().rows()));
        return searching.plan().cost() * share;
    }

    private static Supplier<@Nullable RowBatch> unweighted(BatchQueue<RowBatch> batches) {
        return () -> {
            RowBatch rows = batches.get();
            if (rows != null) {
                Arrays.fill(rows.weights, 1);
            }
            return rows;
        };
    }

    private static Supplier<@Nullable RowBatch> withoutRepeats(
            BatchQueue<RowBatch> batches, RowSchema schema, Execution execution) {
        GroupTable seen = new GroupTable(schema.width(), execution::charge);
        return () -> {
            RowBatch rows = batches.get();
            if (rows == null) {
                return null;
            }
            RowBatch fresh = new RowBatch(rows.width, rows.size);
            for (int row = 0; row < rows.size; row++) {
                if (seen.add(rows.values, row * rows.width, 1)) {
                    fresh.add(rows.values, row * rows.width, 1);
                }
            }
            return fresh;
        };
    }

    /** Makes searches that share the work between them. */
    private Function<Meter, Search> searches(
            PlannedSearch searching, Tries tries, Execution execution, boolean existenceOnly) {
        SearchPlan plan = searching.plan();
        Inputs inputs = Materialiser.of(plan, inputs(tries, options.partition()), query.tables(), execution.newMeter());
        Inputs unpartitioned = query.needsSmallestMatch() ? inputs(tries, Partition.WHOLE) : null;
        Morsels morsels = new Morsels();
        return meter -> {
            Search search = Search.of(plan, inputs, meter, morsels, existenceOnly);
            if (unpartitioned != null) {
                search.keepSmallest(plan, unpartitioned);
            }
            guidance.steer(search, plan, inputs);
            return search;
        };
    }

    private Inputs inputs(Tries tries, Partition partition) {
        return Inputs.of(tries, query.arguments(partition));
    }
}
