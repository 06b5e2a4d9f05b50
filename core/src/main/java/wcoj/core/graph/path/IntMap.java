package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;

/**
 * A map from the ids below a limit to positive numbers, with 0 for none. It is a hash table until an array over all ids
 * has paid for itself, so a small search on a large graph stays small. For one thread.
 */
final class IntMap {
    /** An array may have this many cells for each entry. */
    private static final int CELLS_PER_ENTRY = 16;

    /** Up to this limit, entries that were removed again count as well. */
    private static final int SMALL_LIMIT = 1 << 20;

    private static final int BYTES_PER_HASHED = 24;

    private final int limit;
    private final Meter meter;
    private final Int2IntOpenHashMap hashed = new Int2IntOpenHashMap();
    private int @Nullable [] cells;
    private int puts;
    private int charged;

    IntMap(int limit, Meter meter) {
        this.limit = limit;
        this.meter = meter;
    }

    static IntMap[] several(int count, int limit, Meter meter) {
        IntMap[] maps = new IntMap[count];
        Arrays.setAll(maps, i -> new IntMap(limit, meter));
        return maps;
    }

    int get(int key) {
        return cells != null ? cells[key] : hashed.get(key);
    }

    void put(int key, int value) {
        if (cells != null) {
            cells[key] = value;
        } else {
            putHashed(key, value);
        }
    }

    void remove(int key) {
        if (cells != null) {
            cells[key] = 0;
        } else {
            hashed.remove(key);
        }
    }

    private void putHashed(int key, int value) {
        hashed.put(key, value);
        if ((limit <= SMALL_LIMIT ? ++puts : hashed.size()) > limit / CELLS_PER_ENTRY) {
            meter.charge((long) Integer.BYTES * limit - (long) BYTES_PER_HASHED * charged);
            int[] all = new int[limit];
            hashed.int2IntEntrySet().fastForEach(entry -> all[entry.getIntKey()] = entry.getIntValue());
            hashed.clear();
            hashed.trim();
            cells = all;
        } else if (hashed.size() > charged) {
            meter.charge((long) BYTES_PER_HASHED * hashed.size());
            charged += hashed.size();
        }
    }
}
