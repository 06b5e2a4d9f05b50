package wcoj.gremlin.memory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a collection that TinkerPop fills in a local variable, where no measurement can find it. The shadow
 * holds the same items where the meter does find them, and pins the bytes of the hidden collection itself.
 */
final class Shadow {
    private final MemoryMeter meter;
    private final Collection<@Nullable Object> items;
    private final int hiddenBytesPerItem;
    private long pinned;

    private Shadow(MemoryMeter meter, Collection<@Nullable Object> items, int hiddenBytesPerItem) {
        this.meter = meter;
        this.items = items;
        this.hiddenBytesPerItem = hiddenBytesPerItem;
        meter.track(items);
    }

    static Shadow ofList(MemoryMeter meter) {
        return new Shadow(meter, new ArrayList<>(), Footprint.LIST_ITEM);
    }

    /** Counts the set twice, for {@code aggregate()} ends by copying it. */
    static Shadow ofSet(MemoryMeter meter) {
        return new Shadow(meter, new HashSet<>(), 2 * Footprint.HASH_ENTRY);
    }

    /** @param places how many places the item takes in the hidden collection, if that accepts it */
    void add(@Nullable Object item, long places) {
        if (items.add(item)) {
            pinned += meter.pin((double) places * hiddenBytesPerItem);
        }
        meter.check();
    }

    void clear() {
        if (pinned > 0) {
            items.clear();
            meter.unpin(pinned);
            pinned = 0;
        }
    }
}
