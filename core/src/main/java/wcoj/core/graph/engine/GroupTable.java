package wcoj.core.graph.engine;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.LongConsumer;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Fold;

/** Distinct rows with the sum of their weights: a hash table with linear probing, over {@link RowBatch}. */
final class GroupTable implements Fold {
    private static final int FIRST_CAPACITY = 16;

    final RowBatch rows;
    private final RowSchema schema;
    private final boolean distinct;
    private final int[] scratch;
    private final LongConsumer memory;

    /** A row's number plus 1, or 0. At most half are taken. */
    private int[] slots = new int[2 * FIRST_CAPACITY];

    /**
     * @param distinct whether the rows are known to differ, so that they need no hashing
     * @param memory is told before the table grows
     */
    GroupTable(RowSchema schema, boolean distinct, LongConsumer memory) {
        this.distinct = distinct;
        this.schema = schema;
        this.memory = memory;
        scratch = new int[schema.width()];
        rows = new RowBatch(schema.width(), FIRST_CAPACITY);
    }

    @Override
    public void add(int[] nodes, int[] edges, long weight) {
        schema.write(nodes, edges, scratch, 0);
        add(scratch, 0, weight);
    }

    /** Adds to the weight of the row at {@code offset}. Returns whether it is new. */
    boolean add(int[] row, int offset, long weight) {
        if (rows.isFull()) {
            grow();
        }
        if (distinct) {
            rows.add(row, offset, weight);
            return true;
        }
        int slot = slotOf(row, offset);
        if (slots[slot] != 0) {
            rows.weights[slots[slot] - 1] = Saturating.add(rows.weights[slots[slot] - 1], weight);
            return false;
        }
        rows.add(row, offset, weight);
        slots[slot] = rows.size;
        return true;
    }

    GroupTable addAll(GroupTable other) {
        for (int row = 0; row < other.rows.size; row++) {
            add(other.rows.values, row * rows.width, other.rows.weights[row]);
        }
        return this;
    }

    private int slotOf(int[] row, int offset) {
        int hash = 0;
        for (int column = 0; column < rows.width; column++) {
            hash = HashCommon.mix(hash + row[offset + column]);
        }
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !holds(slots[slot] - 1, row, offset)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int number, int[] row, int offset) {
        for (int column = 0; column < rows.width; column++) {
            if (rows.values[number * rows.width + column] != row[offset + column]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        memory.accept(RowBatch.bytes(rows.width, rows.size) + (distinct ? 0 : (long) Integer.BYTES * slots.length));
        rows.grow(Math.multiplyExact(2, rows.size));
        if (!distinct) {
            slots = new int[Math.multiplyExact(2, slots.length)];
            for (int row = 0; row < rows.size; row++) {
                slots[slotOf(rows.values, row * rows.width)] = row + 1;
            }
        }
    }
}
