package wcoj.core.relation.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wcoj.core.memory.Footprint;

/**
 * A few sorted keys in plain front coding. Each is stored as its id, the length of the prefix that it shares with the
 * key before it, the length of the rest, and the rest.
 */
final class Bucket {
    private static final int KEY_CAPACITY = 64;

    /** No key of this bucket is below it, and every key of the buckets before is. */
    final byte[] floor;

    private byte[] coded = {};

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared for equality.
    record Entry(byte[] key, int id) {}

    Bucket(byte[] floor) {
        this.floor = floor;
    }

    /** The id of a key, or -1. Rebuilds no key: it only tracks how much of the wanted one has matched. */
    int id(byte[] key) {
        int matched = 0;
        for (VarBytes in = new VarBytes(coded); in.hasNext(); ) {
            int id = in.next();
            int shared = in.next();
            int length = in.next();
            int rest = in.skip(length);
            if (shared < matched) {
                break;
            }
            if (shared == matched) {
                int more = Arrays.mismatch(coded, rest, rest + length, key, matched, key.length);
                if (more < 0) {
                    return id;
                }
                matched += more;
            }
        }
        return -1;
    }

    /** The key of an id that is in this bucket. */
    byte[] key(int id) {
        VarBytes in = new VarBytes(coded);
        Buffer key = new Buffer(KEY_CAPACITY);
        while (true) {
            if (advance(in, key) == id) {
                return key.toArray();
            }
        }
    }

    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        Buffer key = new Buffer(KEY_CAPACITY);
        for (VarBytes in = new VarBytes(coded); in.hasNext(); ) {
            int id = advance(in, key);
            entries.add(new Entry(key.toArray(), id));
        }
        return entries;
    }

    /** Turns a key into the next one, and returns that one's id. */
    private int advance(VarBytes in, Buffer key) {
        int id = in.next();
        key.truncate(in.next());
        int length = in.next();
        key.write(coded, in.skip(length), length);
        return id;
    }

    void store(List<Entry> entries) {
        Buffer out = new Buffer(coded.length + 32);
        byte[] previous = {};
        for (Entry entry : entries) {
            int shared = Math.max(Arrays.mismatch(previous, entry.key), 0);
            out.writeNumber(entry.id);
            out.writeNumber(shared);
            out.writeNumber(entry.key.length - shared);
            out.write(entry.key, shared, entry.key.length - shared);
            previous = entry.key;
        }
        coded = out.toArray();
    }

    long bytes() {
        return Footprint.object(8) + Footprint.array(floor.length, 1) + Footprint.array(coded.length, 1);
    }
}
