package wcoj.core.graph.engine;

import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.path.Rows;
import wcoj.core.pattern.path.EndsCursor;

/**
 * Reads batches as ends, and merges rows that may repeat: distinct ends as they come, counts once all have come. It ends
 * the run after the last row.
 */
final class EndsRowCursor implements EndsCursor {
    private static final int BYTES_PER_ROW = 64;

    private final PathRows rows;
    private final boolean sums;

    /** Keeps the wanted halves of {@link #ends}. */
    private final long wanted;

    private final Long2LongLinkedOpenHashMap merged = new Long2LongLinkedOpenHashMap();
    private int charged;
    private long ends;
    private long weight;

    private EndsRowCursor(PathRows rows, boolean sums, boolean start, boolean end) {
        this.rows = rows;
        this.sums = sums;
        wanted = (start ? -1L << Integer.SIZE : 0) | (end ? -1L >>> Integer.SIZE : 0);
    }

    static EndsCursor distinct(PathRows rows, boolean start, boolean end) {
        return new EndsRowCursor(rows, false, start, end);
    }

    static EndsCursor summed(PathRows rows, boolean start, boolean end) {
        return new EndsRowCursor(rows, true, start, end);
    }

    @Override
    public boolean next() {
        boolean found = (sums && rows.repeats) ? nextSum() : nextNew();
        if (!found || wanted == 0 || weight == Saturating.OVERFLOW) {
            close();
        }
        return found && CountOverflowException.check(weight) > 0;
    }

    @Override
    public int start() {
        return (int) (ends >> Integer.SIZE);
    }

    @Override
    public int end() {
        return (int) ends;
    }

    @Override
    public long weight() {
        return weight;
    }

    @Override
    public void close() {
        merged.clear();
        merged.trim();
        rows.close();
    }

    private boolean nextNew() {
        while (read()) {
            if (!rows.repeats || merge()) {
                return true;
            }
        }
        return false;
    }

    private boolean nextSum() {
        while (read()) {
            merge();
        }
        if (merged.isEmpty()) {
            return false;
        }
        ends = merged.firstLongKey();
        weight = merged.removeFirstLong();
        return true;
    }

    private boolean read() {
        Rows batch = rows.next();
        if (batch != null) {
            ends = batch.nextLong() & wanted;
            weight = batch.nextLong();
        }
        return batch != null;
    }

    /** Returns whether the row is the first with its ends. */
    private boolean merge() {
        if (merged.size() == charged) {
            rows.charge(BYTES_PER_ROW * (charged + 1L));
            charged += charged + 1;
        }
        return merged.put(ends, Saturating.add(merged.get(ends), weight)) == 0;
    }
}
