package wcoj.procedures.aggregate;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;

/** Passes each value of a group on to another aggregate once. */
final class DistinctValues extends Aggregates {
    private final Aggregates plain;
    private final @Nullable Coder coder;
    private final Runnable skipNull;
    private final Ledger codes;

    /** The pairs of a group and a value's code, each with a match that has the value. */
    private final PairNumbers seen;

    private final Witnesses witnesses;

    /**
     * @param coder null if no value can come twice to a group
     * @param codes takes what the dictionary grows by, which outlives the table
     */
    DistinctValues(
            Aggregates plain, @Nullable Coder coder, Runnable skipNull, Variables read, Ledger ledger, Ledger codes) {
        this.skipNull = skipNull;
        this.plain = plain;
        this.coder = coder;
        this.codes = codes;
        seen = new PairNumbers(ledger);
        witnesses = new Witnesses(read, ledger);
    }

    @Override
    int bytesPerGroup() {
        return plain.bytesPerGroup();
    }

    @Override
    void resize(int capacity) {
        plain.resize(capacity);
    }

    @Override
    void add(int group, int[] nodes, int[] edges, long weight) {
        if (coder == null) {
            plain.add(group, nodes, edges, 1);
            return;
        }
        int code = coder.code(nodes, edges, codes);
        int fresh = seen.size();
        if (code == Coder.NULL) {
            skipNull.run();
        } else if (seen.number(group, code) == fresh) {
            witnesses.set(fresh, nodes, edges);
            plain.add(group, nodes, edges, 1);
        }
    }

    /** The group is finished, so its values are not needed again. */
    @Override
    void merge(int group, Aggregates source, int from) {
        plain.merge(group, ((DistinctValues) source).plain, from);
    }

    @Override
    void mergeAll(int[] groups, Aggregates source) {
        DistinctValues other = (DistinctValues) source;
        int[] nodes = new int[Pattern.MAX_NODES];
        int[] edges = new int[Pattern.MAX_EDGES];
        for (int pair = 0; pair < other.seen.size(); pair++) {
            other.witnesses.load(pair, nodes, edges);
            add(groups[other.seen.first(pair)], nodes, edges, 1);
        }
    }

    @Override
    void clear(int size) {
        seen.clear();
        plain.clear(size);
    }

    @Override
    long unboxed(int group) {
        return plain.unboxed(group);
    }

    @Override
    AnyValue result(int group) {
        return plain.result(group);
    }
}
