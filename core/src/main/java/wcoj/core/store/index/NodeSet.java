package wcoj.core.store.index;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.roaringbitmap.ArrayContainer;
import org.roaringbitmap.CharIterator;
import org.roaringbitmap.Container;
import wcoj.core.memory.Footprint;

/**
 * An immutable set of nodes, as a Roaring container for each chunk of 65,536 ids: at most two bytes for a node or one
 * bit for an id, and next to nothing for runs. A changed set shares every chunk that it did not touch.
 */
public final class NodeSet {
    static final NodeSet EMPTY = new NodeSet(new char[0], new Container[0], 0, 0);

    private final char[] keys;
    private final Container[] chunks;
    private final int size;
    private final long chunkBytes;

    private NodeSet(char[] keys, Container[] chunks, int size, long chunkBytes) {
        this.keys = keys;
        this.chunks = chunks;
        this.size = size;
        this.chunkBytes = chunkBytes;
    }

    public int size() {
        return size;
    }

    public boolean contains(int node) {
        int at = find(keys, keys.length, node);
        return at >= 0 && chunks[at].contains((char) node);
    }

    /** The smallest node that is at least the given one, or -1. */
    public int next(int atLeast) {
        atLeast = Math.max(atLeast, 0);
        int at = find(keys, keys.length, atLeast);
        int low = at < 0 ? -1 : chunks[at].nextValue((char) atLeast);
        if (low >= 0) {
            return keys[at] << 16 | low;
        }
        at = at < 0 ? ~at : at + 1;
        return at == keys.length ? -1 : keys[at] << 16 | chunks[at].first();
    }

    /** Visits the nodes in ascending order. */
    public void forEach(IntConsumer action) {
        for (int i = 0; i < keys.length; i++) {
            forEach(keys[i], chunks[i], action);
        }
    }

    /** Visits, in ascending order, the nodes that are in exactly one of two sets. Shared chunks cost nothing. */
    public void forEachDifference(NodeSet other, IntConsumer action) {
        int i = chunks == other.chunks ? keys.length : 0;
        int j = i;
        while (i < keys.length || j < other.keys.length) {
            int mine = i < keys.length ? keys[i] : Integer.MAX_VALUE;
            int theirs = j < other.keys.length ? other.keys[j] : Integer.MAX_VALUE;
            if (mine < theirs) {
                forEach(mine, chunks[i++], action);
            } else if (theirs < mine) {
                forEach(theirs, other.chunks[j++], action);
            } else {
                forEachDifference(mine, chunks[i++], other.chunks[j++], action);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only a shared chunk is known to be equal without a look at it.
    private static void forEachDifference(int key, Container one, Container other, IntConsumer action) {
        if (one != other) {
            forEach(key, one.xor(other), action);
        }
    }

    private static void forEach(int key, Container chunk, IntConsumer action) {
        for (CharIterator lows = chunk.getCharIterator(); lows.hasNext(); ) {
            action.accept(key << 16 | lows.next());
        }
    }

    /** Like a binary search for the node's chunk. Dense ids find it at the index of its key. */
    private static int find(char[] keys, int count, int node) {
        int key = node >>> 16;
        return key < count && keys[key] == key ? key : Arrays.binarySearch(keys, 0, count, (char) key);
    }

    long bytes() {
        return bytes(keys.length, chunkBytes);
    }

    private static long bytes(int chunkCount, long chunkBytes) {
        return Footprint.object(20)
                + Footprint.array(chunkCount, Character.BYTES)
                + Footprint.array(chunkCount, Footprint.REFERENCE)
                + chunkBytes;
    }

    private static long bytes(Container chunk) {
        return Footprint.object(8) + Footprint.array(chunk.getArraySizeInBytes(), 1);
    }

    Editor edit() {
        return new Editor(this);
    }

    /** Makes the next set. Copies the list of chunks on the first change, and each chunk on its own first change. */
    static final class Editor {
        private final NodeSet base;
        private final BitSet ownedKeys = new BitSet(0);
        private char[] keys;
        private Container[] chunks;
        private int count;
        private int size;
        private long sharedBytes;

        private Editor(NodeSet base) {
            this.base = base;
            keys = base.keys;
            chunks = base.chunks;
            count = keys.length;
            size = base.size;
            sharedBytes = base.chunkBytes;
        }

        /** Returns whether the node is new. */
        boolean add(int node) {
            int at = find(keys, count, node);
            if (at >= 0 && chunks[at].contains((char) node)) {
                return false;
            }
            at = own(at, node);
            chunks[at] = chunks[at].add((char) node);
            size++;
            return true;
        }

        /** Returns whether the node was there. */
        boolean remove(int node) {
            int at = find(keys, count, node);
            if (at < 0 || !chunks[at].contains((char) node)) {
                return false;
            }
            own(at, node);
            chunks[at] = chunks[at].remove((char) node);
            size--;
            return true;
        }

        /** Makes the node's chunk ours to change, given what {@code find} said, and returns its index. */
        private int own(int at, int node) {
            int key = node >>> 16;
            if (ownedKeys.get(key)) {
                return at;
            }
            if (chunks == base.chunks || count == keys.length) {
                keys = Arrays.copyOf(keys, count + count / 8 + 1);
                chunks = Arrays.copyOf(chunks, keys.length);
            }
            ownedKeys.set(key);
            if (at >= 0) {
                sharedBytes -= NodeSet.bytes(chunks[at]);
                chunks[at] = chunks[at].clone();
                return at;
            }
            at = ~at;
            System.arraycopy(keys, at, keys, at + 1, count - at);
            System.arraycopy(chunks, at, chunks, at + 1, count++ - at);
            keys[at] = (char) key;
            chunks[at] = new ArrayContainer();
            return at;
        }

        /** About what the editor holds. Looks at every chunk that it changed. */
        long bytes() {
            long owned = ownedKeys.stream()
                    .mapToLong(key -> NodeSet.bytes(chunks[find(keys, count, key << 16)]))
                    .sum();
            return NodeSet.bytes(keys.length, sharedBytes + owned);
        }

        /** Compresses the changed chunks. The editor must not be used again. */
        NodeSet finish() {
            if (ownedKeys.isEmpty()) {
                return base;
            }
            long chunkBytes = sharedBytes;
            int kept = 0;
            for (int i = 0; i < count; i++) {
                Container chunk = chunks[i];
                if (ownedKeys.get(keys[i])) {
                    if (chunk.isEmpty()) {
                        continue;
                    }
                    chunk = chunk.runOptimize();
                    chunk.trim();
                    chunkBytes += NodeSet.bytes(chunk);
                }
                keys[kept] = keys[i];
                chunks[kept++] = chunk;
            }
            return new NodeSet(Arrays.copyOf(keys, kept), Arrays.copyOf(chunks, kept), size, chunkBytes);
        }
    }
}
