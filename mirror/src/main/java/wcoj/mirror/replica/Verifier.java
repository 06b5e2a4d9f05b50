package wcoj.mirror.replica;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import wcoj.core.memory.QueryMemory;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.EdgeList;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.capture.Commit;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Scan;
import wcoj.mirror.host.Store;

/**
 * Compares one snapshot with the store, in both directions, while commits go on. The ids that those commits touch are
 * left out, since the store is then rightly ahead. Decodes one type at a time: 12 bytes for each of its edges.
 */
public final class Verifier {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long DECODED_EDGE_BYTES = 12;

    private final Replica replica;
    private final Store store;
    private final Caller caller;
    private final Findings nodes = new Findings();
    private final Findings edges = new Findings();

    /** A node is listed once for itself, and once for each label that is wrong. */
    private static final class Findings {
        final IntArrayList missing = new IntArrayList();
        final IntArrayList extra = new IntArrayList();
        final BitSet touched = new BitSet();

        long untouched(IntArrayList ids) {
            return ids.intStream().filter(id -> !touched.get(id)).count();
        }
    }

    public Verifier(Replica replica, Caller caller) {
        this.replica = replica;
        this.store = replica.attempt.store;
        this.caller = caller;
    }

    public Verification run() {
        Consumer<Commit> tap = commit -> {
            commit.delta().forEachNode(nodes.touched::set);
            commit.delta().forEachEdge(edges.touched::set);
        };
        reachLastCommit();
        Snapshot snapshot = replica.tap(tap).snapshot();
        try (Scan scan = store.scan(caller::checkCancelled)) {
            compareNodes(snapshot, scan);
            compareEdges(snapshot, scan);
            reachLastCommit();
        } finally {
            replica.untap(tap);
        }
        long missing = nodes.untouched(nodes.missing) + edges.untouched(edges.missing);
        long extra = nodes.untouched(nodes.extra) + edges.untouched(edges.extra);
        return new Verification(missing == 0 && extra == 0, missing, extra);
    }

    private void compareNodes(Snapshot snapshot, Scan scan) {
        scan.forEachNode((node, labels) -> {
            if (!snapshot.nodes().contains(node)) {
                nodes.missing.add(node);
            }
            for (int label : labels) {
                if (!snapshot.label(label).contains(node)) {
                    nodes.missing.add(node);
                }
            }
        });
        snapshot.nodes().forEach(node -> {
            if (!scan.hasNode(node)) {
                nodes.extra.add(node);
            }
        });
        for (int label : snapshot.labels()) {
            snapshot.label(label).forEach(node -> {
                if (!scan.hasLabel(node, label)) {
                    nodes.extra.add(node);
                }
            });
        }
    }

    private void compareEdges(Snapshot snapshot, Scan scan) {
        QueryMemory memory = caller.memory();
        BitSet confirmed = new BitSet();
        for (int type : snapshot.types()) {
            long bytes = DECODED_EDGE_BYTES * snapshot.edgeCount(type);
            memory.allocate(bytes);
            try {
                confirm(snapshot.edges(type, Direction.OUT, true), type, scan, confirmed);
            } finally {
                memory.release(bytes);
            }
        }
        scan.forEachEdge((id, source, type, target) -> {
            if (!confirmed.get(id)) {
                edges.missing.add(id);
            }
        });
    }

    private void confirm(EdgeList list, int type, Scan scan, BitSet confirmed) {
        int[] ids = Objects.requireNonNull(list.ids);
        for (int i = 0; i < list.size; i++) {
            if (!confirmed.get(ids[i]) && scan.hasEdge(ids[i], list.from[i], type, list.to[i])) {
                confirmed.set(ids[i]);
            } else {
                edges.extra.add(ids[i]);
            }
        }
    }

    private void reachLastCommit() {
        if (replica.reach(store.lastCommitted(), PATIENCE, caller::checkCancelled) == null) {
            throw new IllegalStateException("The mirror cannot be verified, because it has stopped following commits");
        }
    }
}
