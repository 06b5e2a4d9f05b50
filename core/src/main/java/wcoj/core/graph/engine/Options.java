package wcoj.core.graph.engine;

import java.util.List;
import wcoj.core.memory.QueryMemory;

/**
 * How to run one join.
 *
 * @param concurrency how many threads may work on it, the caller's included
 * @param order the first node variables of the order, in place of the planner's choice
 * @param unique one match for each set of nodes and edges: that with the lexicographically smallest ids
 * @param limit how many rows the caller expects to read. It steers the choice of engine, and cuts nothing off
 * @param cancellation throws if the join should stop; called on the caller's thread
 * @param memory is told of the working memory; called on the caller's thread
 */
public record Options(
        Engine engine,
        int concurrency,
        List<Integer> order,
        boolean unique,
        Partition partition,
        long limit,
        Runnable cancellation,
        QueryMemory memory) {
    public static final Options DEFAULT = new Options(
            Engine.AUTO, 1, List.of(), false, Partition.WHOLE, Long.MAX_VALUE, () -> {}, QueryMemory.UNTRACKED);

    public Options {
        order = List.copyOf(order);
        if (concurrency < 1) {
            throw new IllegalArgumentException("A join needs at least one thread, not " + concurrency);
        }
    }

    public Options withEngine(Engine engine) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withConcurrency(int concurrency) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withOrder(List<Integer> order) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withUnique(boolean unique) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withPartition(int index, int of) {
        return new Options(engine, concurrency, order, unique, new Partition(index, of), limit, cancellation, memory);
    }

    public Options withLimit(long limit) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withCancellation(Runnable cancellation) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }

    public Options withMemory(QueryMemory memory) {
        return new Options(engine, concurrency, order, unique, partition, limit, cancellation, memory);
    }
}
