package wcoj.gremlin.tinker;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array that grows, and whose {@linkplain #freeze frozen} copies share its chunks. A copy costs one reference per
 * 1,024 slots, and the first write to a chunk after it copies that chunk.
 */
final class Slots<E> {
    private static final int CHUNK_BITS = 10;
    private static final int CHUNK = 1 << CHUNK_BITS;

    private final List<@Nullable Object[]> chunks;
    private final BitSet unshared = new BitSet();

    Slots() {
        this(new ArrayList<>());
    }

    private Slots(List<@Nullable Object[]> chunks) {
        this.chunks = chunks;
    }

    @SuppressWarnings("unchecked") // only set() fills the chunks
    @Nullable
    E get(int slot) {
        return slot >>> CHUNK_BITS < chunks.size() ? (E) chunks.get(slot >>> CHUNK_BITS)[slot & (CHUNK - 1)] : null;
    }

    void set(int slot, @Nullable E value) {
        int chunk = slot >>> CHUNK_BITS;
        while (chunks.size() <= chunk) {
            unshared.set(chunks.size());
            chunks.add(new Object[CHUNK]);
        }
        if (!unshared.get(chunk)) {
            unshared.set(chunk);
            chunks.set(chunk, chunks.get(chunk).clone());
        }
        chunks.get(chunk)[slot & (CHUNK - 1)] = value;
    }

    /** A copy that later writes do not reach. */
    Slots<E> freeze() {
        unshared.clear();
        return new Slots<>(new ArrayList<>(chunks));
    }
}
