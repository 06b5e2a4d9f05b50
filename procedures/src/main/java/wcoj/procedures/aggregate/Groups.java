package wcoj.procedures.aggregate;

import java.util.Arrays;
import org.neo4j.values.AnyValue;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;

/** A table of groups, as arrays: for each a match that has its keys, and the states of its aggregates. For one thread. */
final class Groups {
    private static final int FIRST_CAPACITY = 4;

    private final Coder[] coders;
    private final Ledger ledger;
    private final Ledger codes;
    private final Witnesses keys;
    private final Aggregates[] aggregates;

    /** The first numbers the first two codes, and each later one that number and the next code. */
    private final PairNumbers[] index;

    private int size;
    private int capacity;

    /** Makes the aggregates of a table, given the table's ledger and that of the dictionary. */
    interface Layout {
        Aggregates[] create(Ledger ledger, Ledger codes);
    }

    Groups(Coder[] coders, Variables read, Layout layout, Ledger owner) {
        this.coders = coders;
        codes = owner;
        ledger = owner.part();
        keys = new Witnesses(read, ledger);
        aggregates = layout.create(ledger, codes);
        index = new PairNumbers[coders.length == 1 ? 1 : Math.max(0, coders.length - 1)];
        Arrays.setAll(index, level -> new PairNumbers(ledger));
    }

    int size() {
        return size;
    }

    void add(int[] nodes, int[] edges, long weight) {
        int group = groupOf(nodes, edges);
        for (Aggregates each : aggregates) {
            each.add(group, nodes, edges, weight);
        }
    }

    /** Finds the group of a match, or starts it. */
    int groupOf(int[] nodes, int[] edges) {
        int group = 0;
        if (coders.length > 0) {
            group = coders[0].code(nodes, edges, codes);
            for (int level = 0; level < index.length; level++) {
                group = index[level].number(
                        group, level + 1 < coders.length ? coders[level + 1].code(nodes, edges, codes) : 0);
            }
        }
        return group < size ? group : start(nodes, edges);
    }

    /** Adds all of another table with the same coders, and gives up that table's memory. */
    void absorb(Groups other) {
        int[] nodes = new int[Pattern.MAX_NODES];
        int[] edges = new int[Pattern.MAX_EDGES];
        int[] groups = new int[other.size];
        for (int from = 0; from < groups.length; from++) {
            other.load(from, nodes, edges);
            groups[from] = groupOf(nodes, edges);
        }
        for (int i = 0; i < aggregates.length; i++) {
            aggregates[i].mergeAll(groups, other.aggregates[i]);
        }
        other.release();
    }

    /** Takes over a finished group of another table, whose keys are loaded. Such a group is never looked up. */
    void append(Groups source, int from, int[] nodes, int[] edges) {
        int group = start(nodes, edges);
        for (int i = 0; i < aggregates.length; i++) {
            aggregates[i].merge(group, source.aggregates[i], from);
        }
    }

    /** Writes the ids that a group's keys are read from. */
    void load(int group, int[] nodes, int[] edges) {
        keys.load(group, nodes, edges);
    }

    long unboxed(int aggregate, int group) {
        return aggregates[aggregate].unboxed(group);
    }

    AnyValue result(int aggregate, int group) {
        return aggregates[aggregate].result(group);
    }

    /** Drops all groups, and keeps the arrays. */
    void clear() {
        for (Aggregates each : aggregates) {
            each.clear(size);
        }
        for (PairNumbers level : index) {
            level.clear();
        }
        size = 0;
    }

    /** The table must not be used again. */
    void release() {
        ledger.release();
    }

    private int start(int[] nodes, int[] edges) {
        if (size == capacity) {
            capacity = Math.max(FIRST_CAPACITY, Math.multiplyExact(2, size));
            for (Aggregates each : aggregates) {
                ledger.add((long) each.bytesPerGroup() * (capacity - size));
                each.resize(capacity);
            }
        }
        keys.set(size, nodes, edges);
        return size++;
    }
}
