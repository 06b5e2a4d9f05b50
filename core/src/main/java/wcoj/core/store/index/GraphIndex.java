package wcoj.core.store.index;

import static wcoj.core.store.index.Changes.requireId;

import java.util.concurrent.CancellationException;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.memory.Reservation;
import wcoj.core.store.ring.EdgeTable;
import wcoj.core.store.ring.Ring;
import wcoj.core.store.succinct.TreeShape;

/**
 * A graph that changes, as a series of {@link Snapshot}s. A change only goes into the differential index; a merge moves
 * such changes into the Ring while more arrive. Readers take no lock. The current snapshot, the journal since the last
 * merge and a merge's working memory are reserved in the account. What only older snapshots hold is not.
 */
public final class GraphIndex implements AutoCloseable {
    /** A merge is due when the journal is this fraction of the edges, so its cost for each change does not grow. */
    private static final int EDGES_PER_PENDING = 8;

    private static final int MIN_PENDING = 4096;

    /** A merge holds up the writer only to catch up on about this many changes. */
    private static final int CATCH_UP = 256;

    /** A writer that is always faster than the catching up has to wait after this many rounds. */
    private static final int CATCH_UP_ROUNDS = 16;

    /** What a change of an edge takes in the differential index and the journal. */
    private static final long CHANGE_BYTES = 96;

    private final Account account;
    private final Object writing = new Object();
    private final Object merging = new Object();
    private final Reservation memory;
    private volatile Snapshot snapshot;
    private volatile boolean closed;

    /** Since the last merge: the changes of edges, or one for a commit that has none. */
    private volatile long journalLength;

    private long journalBytes;

    /** Takes over the reservation, and fits it to the state. */
    GraphIndex(Account account, State state, Reservation reserved) {
        this.account = account;
        reserved.resize(state.bytes());
        memory = new Reservation(account);
        memory.absorb(reserved);
        snapshot = new Snapshot(state);
    }

    public static Builder builder(Account account) {
        return new Builder(account);
    }

    /** About the bytes of an index with dense ids and a few labels, just after a build or a merge. */
    public static long estimateBytes(long nodes, long edges, int types) {
        return Ring.estimateBytes(edges, nodes, types, edges) + nodes / 4 + 4096;
    }

    /** About the most that building such an index reserves at one time. */
    public static long estimateBuildBytes(long nodes, long edges, int types) {
        return estimateBytes(nodes, edges, types) + edges * (EdgeTable.ROW_BYTES + EdgeTable.SCRATCH_BYTES);
    }

    public Account account() {
        return account;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /**
     * Publishes one snapshot with all the changes.
     *
     * @throws OverBudgetException having changed nothing
     */
    public void apply(Changes changes) {
        synchronized (writing) {
            if (closed) {
                throw new IllegalStateException("The index is closed");
            }
            long before = memory.bytes();
            memory.resize(before + changes.edgeChanges() * CHANGE_BYTES);
            try {
                Edit edit = new Edit(snapshot.state(), changes);
                if (!edit.isEmpty()) {
                    publish(edit);
                    before = memory.bytes();
                }
            } finally {
                memory.resize(before);
            }
        }
    }

    private void publish(Edit edit) {
        State next = edit.finish();
        memory.resize(next.bytes() + journalBytes + next.version().bytes());
        journalBytes += next.version().bytes();
        long length = journalLength;
        journalLength = length + Math.max(1, edit.edgeChanges());
        Version version = snapshot.version().publish(next.version());
        snapshot = new Snapshot(new State(next.edges(), next.counts(), next.nodes(), version));
    }

    /** Whether enough has changed to be worth a merge. Changes that cancel out count too, as the journal holds them. */
    public boolean needsMerge() {
        return journalLength >= Math.max(MIN_PENDING, snapshot.edgeCount() / EDGES_PER_PENDING);
    }

    public void merge() {
        merge(() -> {});
    }

    /**
     * Moves the pending changes into the Ring. If it throws, the index is as it was.
     *
     * @param check runs often, and cancels the merge by throwing
     * @throws CancellationException if the index is closed meanwhile
     * @throws OverBudgetException if there is no room even for the leaves that the changes touch
     */
    public void merge(Runnable check) {
        synchronized (merging) {
            try (Reservation working = new Reservation(account)) {
                merge(working, () -> {
                    requireOpen();
                    check.run();
                });
            }
        }
    }

    private void merge(Reservation working, Runnable check) {
        State start;
        long mergedLength;
        long mergedBytes;
        synchronized (writing) {
            start = snapshot.state();
            mergedLength = journalLength;
            mergedBytes = journalBytes;
        }
        Edges edges = Edges.of(start.edges().pending() == 0 ? start.edges().ring() : Merge.run(start, working, check));
        Version reached = start.version();
        for (int round = 0; round < CATCH_UP_ROUNDS; round++) {
            check.run();
            Version latest = snapshot.version();
            if (latest.changeCount() - reached.changeCount() <= CATCH_UP) {
                break;
            }
            reached.changesTo(latest, edges::add, edges::remove);
            reached = latest;
        }
        synchronized (writing) {
            requireOpen();
            State current = snapshot.state();
            reached.changesTo(current.version(), edges::add, edges::remove);
            State next = new State(edges, current.counts(), current.nodes(), current.version());
            long bytes = next.bytes() + journalBytes - mergedBytes;
            working.resize(Math.max(0, bytes - memory.bytes()));
            memory.absorb(working);
            memory.resize(bytes);
            journalBytes -= mergedBytes;
            long length = journalLength;
            journalLength = length - mergedLength;
            snapshot = new Snapshot(next);
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CancellationException("The index is closed");
        }
    }

    /** Releases the index's bytes and cancels a merge. Snapshots stay readable, and the account stays open. */
    @Override
    public void close() {
        synchronized (writing) {
            closed = true;
            memory.close();
        }
    }

    /**
     * Collects a graph in any order. An edge or a label brings its nodes along. Any method may throw {@link
     * OverBudgetException}. Close a builder that is given up, to release its memory.
     */
    public static final class Builder implements AutoCloseable {
        /** The sets are measured anew after this many changes, or a sixteenth of all so far. */
        private static final int MEASURE_EVERY = 1024;

        private final Account account;
        private final Reservation memory;
        private final EdgeTable table = new EdgeTable(0);
        private final TypeCounts counts = new TypeCounts();
        private final Nodes.Editor nodes = Nodes.EMPTY.edit();
        private long nodeBytes;
        private long nextMeasure = MEASURE_EVERY;
        private int idLimit;
        private boolean closed;

        private Builder(Account account) {
            this.account = account;
            memory = new Reservation(account);
        }

        public Builder addNode(int node) {
            requireOpen();
            nodes.add(requireId(node));
            return measure();
        }

        public Builder addLabel(int node, int label) {
            requireOpen();
            nodes.addLabel(requireId(node), requireId(label));
            return measure();
        }

        /** Each id may come once. */
        public Builder addEdge(int id, int source, int type, int target) {
            requireId(id);
            requireId(type);
            addNode(source).addNode(target);
            if (table.size() == table.capacity()) {
                int capacity = Math.addExact(table.size(), table.size() / 2 + 64);
                reserve(capacity, (long) table.size() * Integer.BYTES);
                table.resize(capacity);
                reserve(capacity, 0);
            }
            table.add(id, source, type, target);
            counts.add(type, 1, source == target ? 1 : 0);
            idLimit = Math.max(idLimit, id + 1);
            return this;
        }

        private Builder measure() {
            if (nodes.changes() >= nextMeasure) {
                nextMeasure += Math.max(MEASURE_EVERY, nextMeasure / 16);
                nodeBytes = nodes.bytes();
                reserve(table.capacity(), 0);
            }
            return this;
        }

        private void reserve(long rows, long moreBytes) {
            memory.resize(nodeBytes + rows * EdgeTable.ROW_BYTES + moreBytes);
        }

        public GraphIndex build() {
            return build(() -> {});
        }

        /**
         * Builds the index, and closes the builder whatever comes of it.
         *
         * @param check runs between passes over the edges, and cancels the build by throwing
         */
        public GraphIndex build(Runnable check) {
            requireOpen();
            try {
                int size = table.size();
                long scratch = (long) size * EdgeTable.SCRATCH_BYTES;
                reserve(table.capacity(), scratch);
                table.resize(size);
                reserve(size, scratch + Ring.estimateBytes(size, nodes.limit(), counts.limit(), idLimit));
                Edges edges = Edges.of(table.toRing(TreeShape.DEFAULT, check));
                return new GraphIndex(account, new State(edges, counts, nodes.finish(), Version.first()), memory);
            } finally {
                close();
            }
        }

        private void requireOpen() {
            if (closed) {
                throw new IllegalStateException("The builder is closed");
            }
        }

        @Override
        public void close() {
            closed = true;
            table.resize(0);
            memory.close();
        }
    }
}
