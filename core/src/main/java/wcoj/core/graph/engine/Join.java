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
import wcoj.core.graph.count.Count;
import wcoj.core.graph.engine.EngineChoice.Choice;
import wcoj.core.graph.engine.Query.Counting;
import wcoj.core.graph.engine.Query.Searching;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Chunks;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.Materialiser;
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
    /** How many rows a trial on the Ring may hold back before it gives way to the tries. */
    private static final int MAX_TRIAL_ROWS = 4096;

    private final Matcher matcher;
    private final Snapshot snapshot;
    private final Query query;
    private final Steering steering;
    private final Options options;
    private long steps;

    Join(Matcher matcher, Snapshot snapshot, Query query, Steering steering) {
        this.matcher = matcher;
        this.snapshot = snapshot;
        this.query = query;
        this.steering = steering;
        options = steering.options();
    }

    /**
     * The number of matches. No row is built.
     *
     * @throws CountOverflowException if it is 2<sup>63</sup> - 1 or more
     */
    public long count() {
        Searching searching = query.searching(Variables.NONE);
        Optional<Counting> guess = guessSums();
        return countAttempts(searching, guess).run((tries, execution) -> {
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
        Searching searching = query.searching(keys);
        Columns columns = new Columns(keys);
        return attempts(searching, searching.plan().cost()).run((tries, execution) -> {
            Function<Meter, Search> searches = searches(searching, tries, execution, false);
            Rows groups = execution.together(meter -> group(searches.apply(meter), columns)).stream()
                    .reduce(Groups::addAll)
                    .orElseThrow()
                    .rows;
            for (int row = 0; row < groups.size; row++) {
                CountOverflowException.check(groups.weights[row]);
            }
            Queue<Rows> once = new ArrayDeque<>(List.of(groups));
            return new RowCursor(columns, once::poll, execution);
        });
    }

    /** How {@link #matches} would run for all node variables. */
    public Explanation explain() {
        Searching searching = query.searching(query.nodes(), options.limit());
        Choice choice = attempts(searching, streamingCost(searching)).first();
        return explanation(choice, searching, searching.order(), searching.text());
    }

    /** How {@link #count} would run. A relation that is not cached yet is taken to have no parallel edges. */
    public Explanation explainCount() {
        Searching searching = query.searching(Variables.NONE);
        Optional<Counting> guess = guessSums();
        Choice choice = countAttempts(searching, guess).first();
        return guess.filter(unused -> choice.engine() == Engine.TRIE)
                .map(sums -> explanation(choice, searching, sums.order(), sums.text()))
                .orElseGet(() -> explanation(choice, searching, searching.order(), searching.text()));
    }

    /** The work that {@link #count} has done. */
    long steps() {
        return steps;
    }

    private Explanation explanation(Choice choice, Searching searching, List<String> order, String plan) {
        Query.Bounds bounds = query.bounds();
        return steering.explain(new Explanation(
                choice.engine(),
                choice.reason(),
                order,
                searching.plan().rows(),
                bounds.agm(),
                choice.engine() == Engine.TRIE ? plan + "\nKernels: " + Matcher.kernels() : plan,
                bounds.pairwiseRows()));
    }

    private Attempts attempts(Searching searching, double cost) {
        return new Attempts(matcher, snapshot, options, searching.needs(), searching.needs(), cost);
    }

    /** Sums run only on arrays. Whether there are parallel edges is not known for sure until those are at hand. */
    private Optional<Counting> guessSums() {
        boolean mayGetArrays = options.engine() == Engine.AUTO || options.engine() == Engine.TRIE;
        return mayGetArrays ? query.counting(matcher.cache::hasParallelEdges) : Optional.empty();
    }

    private Attempts countAttempts(Searching searching, Optional<Counting> counting) {
        Needs onArrays = counting.map(Counting::needs).orElseGet(searching::needs);
        return new Attempts(
                matcher,
                snapshot,
                options,
                onArrays,
                searching.needs(),
                searching.plan().cost());
    }

    private CachedTries tries(Needs needs) {
        return matcher.cache.tries(snapshot, needs, options.cancellation());
    }

    /** Plans again if the tries have parallel edges after all, and searches if the sums cannot be had. */
    private long sum(Counting guess, CachedTries tries, Searching searching, Execution execution) {
        Optional<Long> count = guess.simple().stream().noneMatch(tries::hasParallelEdges)
                ? sum(guess, tries, execution)
                : query.counting(tries::hasParallelEdges)
                        .flatMap(counting -> sum(counting, tries(counting.needs()), execution));
        return count.orElseGet(() -> search(searching, tries(searching.needs()), execution));
    }

    /** Empty if a filtered view of the plan proves too large. */
    private Optional<Long> sum(Counting counting, CachedTries tries, Execution execution) {
        Meter meter = execution.newMeter();
        return Materialiser.of(counting.plan(), inputs(tries, options.partition()), meter)
                .map(inputs -> {
                    Count count = new Count(counting.plan(), inputs, meter);
                    return CountOverflowException.check(count.total(execution.together(count::share)))
                            / query.overcount();
                });
    }

    private long search(Searching searching, Tries tries, Execution execution) {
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

    private static Groups group(Search search, Columns columns) {
        Groups groups = new Groups(columns.width(), search.frame().meter::charge);
        int[] row = new int[columns.width()];
        while (search.next(Long.MAX_VALUE) == Search.Outcome.MATCH) {
            columns.write(search.frame(), row, 0);
            groups.add(row, 0, search.weight());
        }
        return groups;
    }

    private Matches stream(Variables wanted, boolean distinct) {
        Searching searching = query.searching(wanted, options.limit());
        Columns columns = new Columns(wanted);
        return attempts(searching, streamingCost(searching)).run((tries, execution) -> {
            Function<Meter, Search> searches = searches(searching, tries, execution, distinct);
            Batches batches = new Batches(execution, columns, () -> searches.apply(execution.newMeter()));
            if (execution.hasAllowance() && !batches.prefetch(options.limit(), MAX_TRIAL_ROWS)) {
                throw new Execution.AllowanceSpent();
            }
            execution.liftAllowance();
            if (!distinct) {
                return new RowCursor(columns, batches, execution);
            }
            boolean mayRepeat = steering.guides() || searching.plan().mayRepeat(wanted);
            return new RowCursor(
                    columns, mayRepeat ? withoutRepeats(batches, columns, execution) : unweighted(batches), execution);
        });
    }

    private double streamingCost(Searching searching) {
        double share = Math.min(
                1, (double) options.limit() / Math.max(1, searching.plan().rows()));
        return searching.plan().cost() * share;
    }

    private static Supplier<@Nullable Rows> unweighted(Batches batches) {
        return () -> {
            Rows rows = batches.get();
            if (rows != null) {
                Arrays.fill(rows.weights, 1);
            }
            return rows;
        };
    }

    private static Supplier<@Nullable Rows> withoutRepeats(Batches batches, Columns columns, Execution execution) {
        Groups seen = new Groups(columns.width(), execution::charge);
        return () -> {
            Rows rows = batches.get();
            if (rows == null) {
                return null;
            }
            Rows fresh = new Rows(rows.width, rows.size);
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
            Searching searching, Tries tries, Execution execution, boolean existenceOnly) {
        SearchPlan plan = searching.plan();
        Inputs inputs = Materialiser.of(plan, inputs(tries, options.partition()), query.tables(), execution.newMeter());
        Inputs rivals = query.needsSmallestMatch() ? inputs(tries, Partition.WHOLE) : null;
        Chunks chunks = new Chunks();
        return meter -> {
            Search search = Search.of(plan, inputs, meter, chunks, existenceOnly);
            if (rivals != null) {
                search.keepSmallest(plan, rivals);
            }
            steering.steer(search, plan, inputs);
            return search;
        };
    }

    private Inputs inputs(Tries tries, Partition partition) {
        return Inputs.of(tries, query.arguments(partition));
    }
}
