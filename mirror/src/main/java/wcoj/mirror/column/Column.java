package wcoj.mirror.column;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;
import wcoj.core.memory.Footprint;

/**
 * One property's values in memory, as an array of {@link Page}s. A look-up takes constant time. Immutable: a change
 * copies the array and the pages that it touches, and shares the rest.
 */
public final class Column implements Property {
    public static final Column EMPTY = new Column(new Page[0], 0);

    private static final int SLOT_MASK = Page.SIZE - 1;

    private final Page[] pages;
    private final long pageBytes;

    /** The ranks that took a sort. The collector takes them back before memory runs out. */
    private volatile SoftReference<int[]> sorted = new SoftReference<>(null);

    private Column(Page[] pages, long pageBytes) {
        this.pages = pages;
        this.pageBytes = pageBytes;
    }

    public long bytes() {
        return spineBytes() + pageBytes;
    }

    /** The bytes that this does not share with the column that it was made from. */
    public long bytesBeyond(Column original) {
        long bytes = spineBytes();
        for (int index = 0; index < pages.length; index++) {
            if (pages[index] != original.pageOf(index << Page.SHIFT)) {
                bytes += pages[index].bytes();
            }
        }
        return bytes;
    }

    /** Returns this very column if the updates only clear ids that have no value. */
    public Column with(Int2ObjectMap<Value> updates) {
        int[] ids = updates.keySet()
                .intStream()
                .filter(id -> kind(id) != Kind.ABSENT || Kind.of(updates.get(id)) != Kind.ABSENT)
                .sorted()
                .toArray();
        if (ids.length == 0) {
            return this;
        }
        Editor editor = new Editor(this);
        for (int id : ids) {
            editor.set(id, updates.get(id));
        }
        return editor.finish();
    }

    @Override
    public @Nullable NumberRange range() {
        NumberRange all = NumberRange.EMPTY;
        for (Page page : pages) {
            NumberRange own = page.range();
            if (own == null) {
                return null;
            }
            all = all.plus(own);
        }
        return all;
    }

    @Override
    public @Nullable Ranks ranks() {
        return Ranks.of(this, Arrays.stream(pages).allMatch(Page::isText));
    }

    /** The ids from this one on have no value. */
    public int idLimit() {
        return (int) Math.min(Integer.MAX_VALUE, (long) pages.length << Page.SHIFT);
    }

    int @Nullable [] sortedRanks() {
        return sorted.get();
    }

    void keepSortedRanks(int[] ranks) {
        sorted = new SoftReference<>(ranks);
    }

    @Override
    public Kind kind(int id) {
        return pageOf(id).kind(id & SLOT_MASK);
    }

    @Override
    public long longValue(int id) {
        return pageOf(id).longValue(id & SLOT_MASK);
    }

    @Override
    public double doubleValue(int id) {
        return pageOf(id).doubleValue(id & SLOT_MASK);
    }

    @Override
    public byte @Nullable [] utf8(int id) {
        return pageOf(id).utf8(id & SLOT_MASK);
    }

    @Override
    public Value value(int id) {
        return pageOf(id).value(id & SLOT_MASK);
    }

    private long spineBytes() {
        return Footprint.object(12) + Footprint.array(pages.length, Footprint.REFERENCE);
    }

    private Page pageOf(int id) {
        int index = id >>> Page.SHIFT;
        return index < pages.length ? pages[index] : Page.EMPTY;
    }

    /** Makes a changed copy. It holds one page unpacked at a time, so ids should come in order. */
    public static final class Editor {
        private final Object[] unpacked = new Object[Page.SIZE];
        private Page[] pages;
        private int pageCount;
        private long pageBytes;
        private int open = -1;

        public Editor(Column original) {
            pages = original.pages.clone();
            pageCount = pages.length;
            pageBytes = original.pageBytes;
        }

        public void set(int id, Value value) {
            if (id >>> Page.SHIFT != open) {
                pack();
                unpack(id >>> Page.SHIFT);
            }
            unpacked[id & SLOT_MASK] = Page.entryOf(value);
        }

        /** Of the pages packed so far. */
        public long bytes() {
            return pageBytes;
        }

        public Column finish() {
            pack();
            return new Column(pageCount == pages.length ? pages : Arrays.copyOf(pages, pageCount), pageBytes);
        }

        private void unpack(int index) {
            if (index >= pages.length) {
                int length = pages.length;
                pages = Arrays.copyOf(pages, Math.max(index + 1, length + length / 2));
                Arrays.fill(pages, length, pages.length, Page.EMPTY);
            }
            pageCount = Math.max(pageCount, index + 1);
            Arrays.setAll(unpacked, pages[index]::entry);
            open = index;
        }

        private void pack() {
            if (open >= 0) {
                Page page = Page.of(unpacked);
                pageBytes += page.bytes() - pages[open].bytes();
                pages[open] = page;
                open = -1;
            }
        }
    }
}
