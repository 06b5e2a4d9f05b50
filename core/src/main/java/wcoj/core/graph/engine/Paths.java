package wcoj.core.graph.engine;

import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.PathPlan;
import wcoj.core.graph.path.Rows;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.EndsCursor;
import wcoj.core.pattern.path.PathCursor;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.Tries;

/** Runs a {@link PathPlan} on an engine and on the workers. */
final class Paths implements PathSearch {
    /** A search that gives more rows than this is worth decoding tries for. */
    private static final int MAX_TRIAL_ROWS = 4096;

    private final Matcher matcher;
    private final Snapshot snapshot;
    private final Options options;
    private final PathPlan plan;

    Paths(Matcher matcher, Snapshot snapshot, PathPattern pattern, Endpoints endpoints, Options options) {
        this.matcher = matcher;
        this.snapshot = snapshot;
        // Qdags find nodes for a fixed number of variables, so they have nothing to offer here.
        this.options = options.engine() == Engine.QDAG ? options.withEngine(Engine.AUTO) : options;
        Partition partition = options.partition();
        IntPredicate share = node -> Partition.shareOf(node, partition.of()) == partition.index();
        plan = new PathPlan(snapshot, pattern, endpoints, share, options.concurrency() > 1);
    }

    @Override
    public PathCursor all() {
        return new PathRowCursor(run(Goal.ALL, options.limit(), plan::all));
    }

    @Override
    public PathCursor shortest(long k, boolean groups) {
        return new PathRowCursor(
                run(Goal.SHORTEST, options.limit(), (tries, meter) -> plan.shortest(tries, meter, k, groups)));
    }

    @Override
    public EndsCursor ends(boolean start, boolean end) {
        long limit = start || end ? options.limit() : 1;
        return EndsRowCursor.distinct(
                run(Goal.ENDS, limit, (tries, meter) -> plan.ends(tries, meter, start, end)), start, end);
    }

    @Override
    public EndsCursor counts(boolean start, boolean end) {
        return EndsRowCursor.summed(
                run(Goal.COUNTS, Long.MAX_VALUE, (tries, meter) -> plan.counts(tries, meter, start, end)), start, end);
    }

    @Override
    public Method method(Goal goal) {
        return plan.method(goal);
    }

    private PathRows run(Goal goal, long limit, BiFunction<Tries, Meter, PathPlan.Run> planner) {
        matcher.pathMethodsUsed.add(method(goal));
        Needs needs = plan.needs();
        return new EngineFallback(matcher, snapshot, options, needs, needs, plan.cost()).run((tries, execution) -> {
            PathPlan.Run run = planner.apply(tries, execution.newMeter());
            BatchQueue<Rows> batches = new BatchQueue<>(
                    execution, () -> run.producers().apply(execution.newMeter()), Rows::size, Rows.BYTES);
            batches.passTrial(limit, MAX_TRIAL_ROWS);
            return new PathRows(batches, execution, run.repeats());
        });
    }
}
