package wcoj.core.store.index;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;

/**
 * A link in the journal of edge changes. It holds no Ring, so that a cache can keep the version that it shows, and ask
 * what has changed since. Published versions point forwards only: the journal lives from the oldest version that
 * somebody holds. A merge makes no new version.
 */
public final class Version {
    /** An entry is the id, or its complement for a removal, and then the source, type and target. */
    static final int ENTRY_INTS = 4;

    private static final int[] NO_ENTRIES = {};

    private final Object journal;
    private final long changeCount;

    /** What a private version extends. */
    private final @Nullable Version parent;

    /**
     * If private, the changes since the parent. If published, those that lead to {@code next}, and written before it.
     */
    private int[] entries;

    private volatile @Nullable Version next;

    private Version(Object journal, long changeCount, @Nullable Version parent, int[] entries) {
        this.journal = journal;
        this.changeCount = changeCount;
        this.parent = parent;
        this.entries = entries;
    }

    static Version first() {
        return new Version(new Object(), 0, null, NO_ENTRIES);
    }

    Version extend(int[] newEntries, long changes) {
        return new Version(journal, changeCount + changes, this, newEntries);
    }

    /** Appends a private version that extends this one, the latest, to the journal, and returns its published form. */
    Version publish(Version extension) {
        Version published = new Version(journal, extension.changeCount, null, NO_ENTRIES);
        entries = extension.entries;
        next = published;
        return published;
    }

    /** What a private version adds to the journal when it is published. */
    long bytes() {
        return Footprint.object(24) + Footprint.array(entries.length, Integer.BYTES);
    }

    /** The changes of edges, nodes and labels since the build. Those without an effect do not count. */
    public long changeCount() {
        return changeCount;
    }

    /** The published version that a private one extends, or else this one. */
    public Version shared() {
        return parent == null ? this : parent.shared();
    }

    /** Whether the other version came of this one, by one step or more. */
    public boolean isBefore(Version other) {
        if (other.parent != null) {
            return other.parent == this || isBefore(other.parent);
        }
        return parent == null && journal == other.journal && changeCount < other.changeCount;
    }

    /**
     * Reports the edge changes that lead from this version to any other of the same index, in order. An edge may come
     * and go several times. Going backwards, an addition is undone by a removal, and the reverse.
     */
    public void changesTo(Version other, EdgeConsumer added, EdgeConsumer removed) {
        if (journal != other.journal) {
            throw new IllegalArgumentException("The versions belong to different indexes");
        }
        if (other == this) {
            return;
        }
        if (parent != null && !isBefore(other)) {
            undo(entries, added, removed);
            parent.changesTo(other, added, removed);
        } else if (other.parent != null) {
            changesTo(other.parent, added, removed);
            redo(other.entries, added, removed);
        } else if (isBefore(other)) {
            stepsTo(other).forEach(step -> redo(step, added, removed));
        } else {
            List<int[]> steps = other.stepsTo(this);
            for (int i = steps.size() - 1; i >= 0; i--) {
                undo(steps.get(i), added, removed);
            }
        }
    }

    private List<int[]> stepsTo(Version later) {
        List<int[]> steps = new ArrayList<>();
        for (Version step = this; step != null && step != later; step = step.next) {
            steps.add(step.entries);
        }
        return steps;
    }

    private static void redo(int[] entries, EdgeConsumer added, EdgeConsumer removed) {
        for (int at = 0; at < entries.length; at += ENTRY_INTS) {
            report(entries, at, added, removed);
        }
    }

    private static void undo(int[] entries, EdgeConsumer added, EdgeConsumer removed) {
        for (int at = entries.length - ENTRY_INTS; at >= 0; at -= ENTRY_INTS) {
            report(entries, at, removed, added);
        }
    }

    private static void report(int[] entries, int at, EdgeConsumer ofAddition, EdgeConsumer ofRemoval) {
        int id = entries[at];
        (id >= 0 ? ofAddition : ofRemoval)
                .accept(id >= 0 ? id : ~id, entries[at + 1], entries[at + 2], entries[at + 3]);
    }
}
