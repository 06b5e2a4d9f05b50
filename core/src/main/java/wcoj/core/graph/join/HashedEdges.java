package wcoj.core.graph.join;

import static wcoj.core.graph.cache.EdgeTuples.FROM;
import static wcoj.core.graph.cache.EdgeTuples.ID;
import static wcoj.core.graph.cache.EdgeTuples.TO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import wcoj.core.graph.cache.EdgeTuples;
import wcoj.core.memory.Footprint;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.layout.HybridTrie;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.OverlaidTries;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * A relation that lives for one query, as a hybrid hash table: its nodes are hashed and their neighbours sorted. Time
 * and memory depend on its edges alone, however many nodes the graph has.
 */
public final class HashedEdges implements EdgeTrie {
    /** In a meter's steps. */
    private static final int SEEK_COST = 6;

    private final HybridTrie pairs;
    private final int nodeLimit;

    /** For each pair, and one past the last, the number of its first edge. Empty if each has one, and no id. */
    private final int[] starts;

    private final int[] ids;

    HashedEdges(Tuples edges, boolean withIds, int nodeLimit) {
        this.nodeLimit = nodeLimit;
        pairs = new HybridTrie(new Tuples(new int[][] {edges.column(FROM), edges.column(TO)}, edges.size()));
        boolean plain = !withIds && pairs.size() == edges.size();
        starts = plain ? IntArrays.EMPTY_ARRAY : new int[pairs.size() + 1];
        ids = withIds ? new int[edges.size()] : IntArrays.EMPTY_ARRAY;
        if (!plain) {
            group(edges);
        }
    }

    /** The hash engine: every relation that a plan needs, decoded for this query alone and charged to its memory. */
    public static Tries tries(Snapshot snapshot, Needs needs, Runnable cancellation, LongConsumer memory) {
        Map<Relation, EdgeTrie> relations = new HashMap<>();
        needs.relations().forEach((relation, withIds) -> {
            long peak = snapshot.pairCount(relation) * EdgeTuples.PEAK_BYTES;
            memory.accept(peak);
            Tuples edges = EdgeTuples.decode(snapshot, relation, withIds, cancellation);
            HashedEdges hashed = new HashedEdges(edges, withIds, snapshot.nodeLimit());
            memory.accept(hashed.bytes() - peak);
            relations.put(relation, hashed);
        });
        return new OverlaidTries(new RingTries(snapshot), relations, SEEK_COST);
    }

    /** A counting sort of the edges by their pairs. */
    private void group(Tuples edges) {
        Cursor cursor = new Cursor();
        int[] pairOf = new int[edges.size()];
        for (int edge = 0; edge < pairOf.length; edge++) {
            cursor.open(edges.column(FROM)[edge]);
            cursor.seek(edges.column(TO)[edge]);
            pairOf[edge] = cursor.neighbours.position();
            starts[pairOf[edge]]++;
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            starts[pair + 1] += starts[pair];
        }
        for (int edge = 0; edge < pairOf.length; edge++) {
            int at = --starts[pairOf[edge]];
            if (ids.length > 0) {
                ids[at] = edges.column(ID)[edge];
            }
        }
    }

    long bytes() {
        return pairs.bytes() + Footprint.array((long) starts.length + ids.length, Integer.BYTES);
    }

    /** The hashed level: the nodes that have a neighbour. */
    Level nodes() {
        Level nodes = pairs.cursor()[0];
        nodes.open();
        return nodes;
    }

    /** A hash table has no order, so this tries one node after another. A {@link HybridStep} does without it. */
    @Override
    public SortedKeys sources() {
        Level nodes = nodes();
        return atLeast -> {
            int node = atLeast;
            while (node < nodeLimit && !nodes.jump(node)) {
                node++;
            }
            return node < nodeLimit ? node : SortedKeys.END;
        };
    }

    @Override
    public TrieCursor cursor() {
        return new Cursor();
    }

    private final class Cursor implements TrieCursor {
        private final Level[] levels = pairs.cursor();
        private final HybridTrie.Leaves neighbours = (HybridTrie.Leaves) levels[1];
        private int node = -1;
        private boolean present;

        Cursor() {
            levels[0].open();
        }

        @Override
        public void open(int node) {
            if (node != this.node) {
                this.node = node;
                present = levels[0].jump(node);
                if (present) {
                    neighbours.open();
                }
            }
        }

        @Override
        public int seek(int atLeast) {
            return present ? neighbours.seek(atLeast) : END;
        }

        @Override
        public int multiplicity(int neighbour) {
            if (seek(neighbour) != neighbour) {
                return 0;
            }
            return starts.length == 0 ? 1 : starts[neighbours.position() + 1] - starts[neighbours.position()];
        }

        @Override
        public void edges(int neighbour, IntArrayList into) {
            int count = multiplicity(neighbour);
            if (count > 0) {
                into.addElements(into.size(), ids, starts[neighbours.position()], count);
            }
        }
    }
}
