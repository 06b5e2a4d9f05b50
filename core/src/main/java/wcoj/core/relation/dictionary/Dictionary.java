package wcoj.core.relation.dictionary;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.relation.dictionary.Bucket.Entry;

/**
 * Gives strings dense ids, and reuses those that are freed: a search tree of front-coded buckets, and an array from id
 * to bucket (Linker, 2023, section 4.2). A string costs about 15 bytes beside what it does not share with its neighbour
 * in sorted order. Finding an id takes O(log n) and a bucket's scan; finding a string takes the scan alone. It serves
 * many readers or one writer.
 */
public final class Dictionary {
    private static final int MAX_BUCKET = 32;
    private static final int MIN_BUCKET = 8;
    private static final long TREE_NODE_BYTES = Footprint.object(21);
    private static final Comparator<Entry> BY_KEY = Comparator.comparing(Entry::key, Arrays::compare);

    /** By floor. The first floor is the empty key, so every key has a bucket. */
    private final NavigableMap<byte[], Bucket> buckets = new TreeMap<>(Arrays::compare);

    private final ObjectArrayList<@Nullable Bucket> bucketOfId = new ObjectArrayList<>(0);
    private final IntArrayList freeIds = new IntArrayList(0);
    private long bucketBytes;

    public Dictionary() {
        open(new byte[0]);
    }

    public int size() {
        return bucketOfId.size() - freeIds.size();
    }

    /** Exceeds every id. It is the largest size that the dictionary has had. */
    public int idLimit() {
        return bucketOfId.size();
    }

    /** The id of a string, or -1. */
    public int id(String string) {
        byte[] key = VarBytes.encode(string);
        return bucketFor(key).id(key);
    }

    /** The string of an id, or null. */
    public @Nullable String string(int id) {
        Bucket bucket = bucketOf(id);
        return bucket == null ? null : VarBytes.decode(bucket.key(id));
    }

    /** The id of a string, which is added if it is new. */
    public int add(String string) {
        byte[] key = VarBytes.encode(string);
        Bucket bucket = bucketFor(key);
        int known = bucket.id(key);
        if (known >= 0) {
            return known;
        }
        Entry entry = new Entry(key, freeId());
        List<Entry> entries = bucket.entries();
        entries.add(~Collections.binarySearch(entries, entry, BY_KEY), entry);
        bucketOfId.set(entry.id(), bucket);
        store(bucket, entries);
        return entry.id();
    }

    /** Removes a string, and returns the id that it had, or -1. */
    public int remove(String string) {
        int id = id(string);
        remove(id);
        return id;
    }

    /** Removes the string of an id, and returns whether there was one. */
    public boolean remove(int id) {
        Bucket bucket = bucketOf(id);
        if (bucket == null) {
            return false;
        }
        List<Entry> entries = bucket.entries();
        entries.removeIf(entry -> entry.id() == id);
        bucketOfId.set(id, null);
        freeIds.push(id);
        if (entries.size() >= MIN_BUCKET || bucket.floor.length == 0) {
            store(bucket, entries);
        } else {
            fuseLeft(bucket, entries);
        }
        return true;
    }

    public long bytes() {
        Object[] pointers = bucketOfId.elements();
        return bucketBytes
                + Footprint.array(pointers.length, Footprint.REFERENCE)
                + Footprint.array(freeIds.elements().length, Integer.BYTES);
    }

    private int freeId() {
        if (!freeIds.isEmpty()) {
            return freeIds.popInt();
        }
        bucketOfId.add(null);
        return bucketOfId.size() - 1;
    }

    private Bucket bucketFor(byte[] key) {
        return Objects.requireNonNull(buckets.floorEntry(key)).getValue();
    }

    private @Nullable Bucket bucketOf(int id) {
        return id >= 0 && id < bucketOfId.size() ? bucketOfId.get(id) : null;
    }

    private Bucket open(byte[] floor) {
        Bucket bucket = new Bucket(floor);
        buckets.put(floor, bucket);
        bucketBytes += TREE_NODE_BYTES + bucket.bytes();
        return bucket;
    }

    private void fuseLeft(Bucket bucket, List<Entry> entries) {
        buckets.remove(bucket.floor);
        bucketBytes -= TREE_NODE_BYTES + bucket.bytes();
        Bucket left = bucketFor(bucket.floor);
        entries.forEach(entry -> bucketOfId.set(entry.id(), left));
        entries.addAll(0, left.entries());
        store(left, entries);
    }

    /** If there are too many entries, the upper half gets a bucket with the shortest floor that parts the two. */
    private void store(Bucket bucket, List<Entry> entries) {
        int kept = entries.size() > MAX_BUCKET ? entries.size() / 2 : entries.size();
        if (kept < entries.size()) {
            byte[] first = entries.get(kept).key();
            Bucket right = open(Arrays.copyOf(
                    first, Arrays.mismatch(entries.get(kept - 1).key(), first) + 1));
            List<Entry> upper = entries.subList(kept, entries.size());
            upper.forEach(entry -> bucketOfId.set(entry.id(), right));
            store(right, upper);
        }
        bucketBytes -= bucket.bytes();
        bucket.store(entries.subList(0, kept));
        bucketBytes += bucket.bytes();
    }
}
