package wcoj.procedures.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.host.Charge;

/** {@code collect}. Two lists of one group get their values in the same order of the matches, as in Cypher. */
final class Lists extends Aggregates {
    /** A reference, and as much again for the array's room to grow. */
    private static final int ELEMENT_BYTES = 8;

    /** The two arrays, and a short list. */
    private static final int BYTES_PER_GROUP = 64;

    /** A helper's memory is granted only after the fact, so it must not take much at once. */
    private static final int MAX_WEIGHT = 1 << 16;

    private final Operand operand;
    private final Ledger ledger;
    private @Nullable Items[] lists = {};

    private static final class Items {
        final List<AnyValue> values = new ArrayList<>();
        long bytes;
    }

    Lists(Operand operand, Ledger ledger) {
        this.operand = operand;
        this.ledger = ledger.part();
    }

    @Override
    int bytesPerGroup() {
        return BYTES_PER_GROUP;
    }

    @Override
    void resize(int capacity) {
        lists = Arrays.copyOf(lists, capacity);
    }

    @Override
    void add(int group, int[] nodes, int[] edges, long weight) {
        if (weight > MAX_WEIGHT) {
            throw new UndecidedException();
        }
        AnyValue value = operand.boxed(nodes, edges);
        if (Comparisons.isNull(value)) {
            operand.skipNull().run();
            return;
        }
        Items items = lists[group];
        if (items == null) {
            items = new Items();
            lists[group] = items;
        }
        long bytes = Charge.bytesOf(value) + ELEMENT_BYTES * weight;
        ledger.add(bytes);
        items.bytes += bytes;
        for (long i = 0; i < weight; i++) {
            items.values.add(value);
        }
    }

    @Override
    void merge(int group, Aggregates source, int from) {
        Lists other = (Lists) source;
        Items more = other.lists[from];
        Items items = lists[group];
        if (more == null) {
            return;
        }
        other.ledger.add(-more.bytes);
        ledger.add(more.bytes);
        other.lists[from] = null;
        if (items == null) {
            lists[group] = more;
        } else {
            items.values.addAll(more.values);
            items.bytes += more.bytes;
        }
    }

    @Override
    void clear(int size) {
        Arrays.fill(lists, 0, size, null);
        ledger.release();
    }

    @Override
    long unboxed(int group) {
        Items items = lists[group];
        return Unboxed.of(items == null ? 0 : items.values.size());
    }

    @Override
    AnyValue result(int group) {
        Items items = lists[group];
        return VirtualValues.fromList(items == null ? List.of() : items.values);
    }
}
