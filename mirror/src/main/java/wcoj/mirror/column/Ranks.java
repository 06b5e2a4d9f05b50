package wcoj.mirror.column;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.TextValue;

/**
 * Integers that compare as the values of a column do: 'Ann', 'Bob', 'Ann' get 0, 1, 0. Whole numbers are their own ranks.
 * Other values take a sort, whose result the column keeps, at 4 bytes for each id.
 */
public final class Ranks {
    /** The rank of an id without a value. */
    public static final long NONE = -1;

    /** A long of at most this size is exactly a double. */
    private static final double EXACT = 0x1p53;

    private static final int COMPARISONS_PER_CHECK = 1 << 16;

    private final Column column;
    private final Order order;

    private enum Order {
        WHOLE_NUMBERS,
        NUMBERS,
        TEXT
    }

    private Ranks(Column column, Order order) {
        this.column = column;
        this.order = order;
    }

    static @Nullable Ranks of(Column column, boolean isText) {
        NumberRange range = column.range();
        if (range != null && range.min() > -EXACT && range.max() < EXACT) {
            return new Ranks(column, range.whole() ? Order.WHOLE_NUMBERS : Order.NUMBERS);
        }
        return isText ? new Ranks(column, Order.TEXT) : null;
    }

    /** Whether {@link #byId} has to sort first. */
    public boolean needsSort() {
        return order != Order.WHOLE_NUMBERS && column.sortedRanks() == null;
    }

    /** {@code cancellation} throws if a sort should stop. */
    public IntToLongFunction byId(Runnable cancellation) {
        if (order == Order.WHOLE_NUMBERS) {
            return id -> column.kind(id) == Property.Kind.ABSENT ? NONE : (long) number(id) + (long) EXACT;
        }
        int[] known = column.sortedRanks();
        int[] ranks = known != null ? known : sort(cancellation);
        column.keepSortedRanks(ranks);
        return id -> id < ranks.length ? ranks[id] : NONE;
    }

    private int[] sort(Runnable cancellation) {
        int[] ids = IntStream.range(0, column.idLimit())
                .filter(id -> column.kind(id) != Property.Kind.ABSENT)
                .toArray();
        int[] comparisons = {0};
        IntArrays.quickSort(ids, (x, y) -> {
            if (++comparisons[0] % COMPARISONS_PER_CHECK == 0) {
                cancellation.run();
            }
            return compare(x, y);
        });
        int[] ranks = new int[column.idLimit()];
        Arrays.fill(ranks, (int) NONE);
        for (int i = 0, rank = 0; i < ids.length; i++) {
            rank += i > 0 && compare(ids[i - 1], ids[i]) != 0 ? 1 : 0;
            ranks[ids[i]] = rank;
        }
        return ranks;
    }

    private int compare(int x, int y) {
        return order == Order.TEXT ? Arrays.compareUnsigned(bytes(x), bytes(y)) : Double.compare(number(x), number(y));
    }

    private double number(int id) {
        return column.kind(id) == Property.Kind.LONG ? (double) column.longValue(id) : column.doubleValue(id);
    }

    private byte[] bytes(int id) {
        byte[] stored = column.utf8(id);
        return stored != null
                ? stored
                : ((TextValue) column.value(id)).stringValue().getBytes(StandardCharsets.UTF_8);
    }
}
