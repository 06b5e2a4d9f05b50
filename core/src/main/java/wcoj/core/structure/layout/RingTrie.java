package wcoj.core.structure.layout;

import static wcoj.core.store.ring.Ring.ANY;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.store.ring.Adjacency;
import wcoj.core.store.ring.Attribute;
import wcoj.core.store.ring.EdgeTable;
import wcoj.core.store.ring.Ring;
import wcoj.core.store.succinct.TreeShape;

/**
 * The dynamic Ring as a trie of up to three columns. It alone serves every order of the columns from one copy. A seek,
 * an insert and a delete take O(log σ) bitvector steps.
 */
public final class RingTrie implements MutableTrie {
    public static final int MAX_ARITY = 3;

    private static final Attribute[] ATTRIBUTES = {Attribute.SOURCE, Attribute.TYPE, Attribute.TARGET};
    private static final int SOURCE = 0;
    private static final int TYPE = 1;
    private static final int TARGET = 2;

    /** By arity, the place of each column in an edge. The other places hold 0. */
    private static final int[][] PLACES = {{}, {SOURCE}, {SOURCE, TARGET}, {SOURCE, TYPE, TARGET}};

    private final Ring ring;
    private final int[] places;

    /** The Ring wants an id for each tuple. These were given up; when none is left, the ids are 0 to size - 1. */
    private final @Nullable FreeId free;

    private record FreeId(int id, @Nullable FreeId next) {}

    private RingTrie(Ring ring, int[] places, @Nullable FreeId free) {
        this.ring = ring;
        this.places = places;
        this.free = free;
    }

    /** Reorders the tuples. */
    public static RingTrie of(Tuples tuples) {
        int[] places = PLACES[tuples.arity()];
        EdgeTable table = new EdgeTable(tuples.distinct().size());
        int[] edge = new int[ATTRIBUTES.length];
        for (int row = 0; row < tuples.size(); row++) {
            for (int column = 0; column < places.length; column++) {
                edge[places[column]] = tuples.column(column)[row];
            }
            table.add(row, edge[SOURCE], edge[TYPE], edge[TARGET]);
        }
        return new RingTrie(table.toRing(TreeShape.DEFAULT, () -> {}), places, null);
    }

    /** The same Ring, with these of its columns as the levels. */
    public RingTrie inOrder(int[] order) {
        return new RingTrie(
                ring, Arrays.stream(order).map(column -> places[column]).toArray(), free);
    }

    @Override
    public int size() {
        return ring.size();
    }

    @Override
    public long bytes() {
        return ring.bytes();
    }

    @Override
    public Level[] cursor() {
        Column[] levels = new Column[places.length];
        Arrays.setAll(levels, column -> new Column(levels, column));
        return levels;
    }

    @Override
    public Editor edit() {
        return new Editor() {
            private final Ring next = ring.copy();
            private @Nullable FreeId unused = free;

            @Override
            public boolean add(int[] tuple) {
                int[] edge = edge(tuple);
                boolean absent = ids(edge).isEmpty();
                if (absent) {
                    next.insert(unused == null ? next.size() : unused.id(), edge[SOURCE], edge[TYPE], edge[TARGET]);
                    unused = unused == null ? null : unused.next();
                }
                return absent;
            }

            @Override
            public boolean remove(int[] tuple) {
                IntArrayList ids = ids(edge(tuple));
                if (!ids.isEmpty()) {
                    next.delete(ids.getInt(0));
                    unused = new FreeId(ids.getInt(0), unused);
                }
                return !ids.isEmpty();
            }

            @Override
            public MutableTrie finish() {
                return new RingTrie(next, places, unused);
            }

            private IntArrayList ids(int[] edge) {
                IntArrayList ids = new IntArrayList(1);
                next.forEachId(edge[SOURCE], edge[TYPE], edge[TARGET], ids::add);
                return ids;
            }
        };
    }

    private int[] edge(int[] tuple) {
        int[] edge = new int[ATTRIBUTES.length];
        IntStream.range(0, places.length).forEach(column -> edge[places[column]] = tuple[column]);
        return edge;
    }

    private final class Column extends SortedLevel {
        private final Column[] levels;
        private final int column;
        private final int[] bound = {ANY, places.length == MAX_ARITY ? ANY : 0, ANY};

        /** The Ring's range for this level, if the type and the other end are bound. */
        private @Nullable Adjacency range;

        Column(Column[] levels, int column) {
            this.levels = levels;
            this.column = column;
        }

        @Override
        void enter() {
            boolean moved = false;
            for (int above = 0; above < column; above++) {
                moved |= bound[places[above]] != levels[above].key();
                bound[places[above]] = levels[above].key();
            }
            if (moved && bound[TYPE] != ANY && column == places.length - 1) {
                range = places[column] == TARGET
                        ? ring.targets(bound[SOURCE], bound[TYPE])
                        : ring.sources(bound[TYPE], bound[TARGET]);
            }
        }

        @Override
        int find(int atLeast, boolean onward) {
            int found = range != null
                    ? range.next(atLeast)
                    : ring.leap(ATTRIBUTES[places[column]], atLeast, bound[SOURCE], bound[TYPE], bound[TARGET]);
            return found < 0 ? END : found;
        }

        @Override
        public int size() {
            if (range != null) {
                return range.size();
            }
            return bound[TYPE] == ANY
                    ? ring.size()
                    : ring.positions(bound[TYPE]).size();
        }
    }
}
