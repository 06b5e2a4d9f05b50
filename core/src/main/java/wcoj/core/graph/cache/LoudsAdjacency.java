package wcoj.core.graph.cache;

import static wcoj.core.graph.cache.EdgeTuples.FROM;
import static wcoj.core.graph.cache.EdgeTuples.ID;
import static wcoj.core.graph.cache.EdgeTuples.TO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import wcoj.core.memory.Footprint;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;
import wcoj.core.structure.layout.Keys;
import wcoj.core.structure.layout.LevelTrie;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;

/**
 * A relation as packed LOUDS tries, one for each page of {@value #PAGE_NODES} nodes, so that a commit rebuilds only the
 * pages that it touches. Immutable.
 *
 * <p>A page's levels are a node's place in the page, its neighbours, and their edges. Without ids, the edges of a pair
 * are numbered from 0, and a page in which each pair has one does without that level. A loop is stored once.
 */
final class LoudsAdjacency implements EdgeTrie, Patchable<LoudsAdjacency> {
    static final int PAGE_SHIFT = 9;
    static final int PAGE_NODES = 1 << PAGE_SHIFT;

    /** The headers of a page's objects and arrays. */
    private static final int PAGE_OVERHEAD = 700;

    /** One bit of the degree sequence with its share of the counts, rounded up. */
    private static final int SHAPE_BITS = 2;

    /** A guess that is seldom too low at the third level without ids. */
    private static final int PARALLEL_BITS = 3;

    static final LevelTrie EMPTY = LevelTrie.packedLouds(new Tuples(2, 0));

    final Relation relation;
    final boolean withIds;
    private final LevelTrie[] pages;
    private final long bytes;

    /** No pages yet. */
    LoudsAdjacency(Relation relation, boolean withIds) {
        this(relation, withIds, new LevelTrie[0], 0);
    }

    private LoudsAdjacency(Relation relation, boolean withIds, LevelTrie[] pages, long bytes) {
        this.relation = relation;
        this.withIds = withIds;
        this.pages = pages;
        this.bytes = bytes;
    }

    /** About the most that one takes. An {@code idLimit} of 0 stands for no ids. */
    static long estimateBytes(long pairs, int nodeLimit, int idLimit) {
        long pages = (nodeLimit >>> PAGE_SHIFT) + 1L;
        long bits = pairs * (bits(nodeLimit) + SHAPE_BITS + (idLimit > 0 ? bits(idLimit) + SHAPE_BITS : PARALLEL_BITS))
                + Math.min(pairs, nodeLimit) * PAGE_SHIFT;
        return bits / Byte.SIZE + Math.min(pairs, pages) * PAGE_OVERHEAD + pages * Footprint.REFERENCE;
    }

    private static int bits(int limit) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(limit);
    }

    /** The relation whose pairs it stores. */
    Relation stored() {
        return relation.way() == Relation.Way.BOTH ? new Relation(relation.types(), Relation.Way.EITHER) : relation;
    }

    boolean serves(boolean idsWanted) {
        return withIds || !idsWanted;
    }

    @Override
    public boolean subsumes(LoudsAdjacency other) {
        return serves(other.withIds);
    }

    @Override
    public LoudsAdjacency patched(Version from, Snapshot to) {
        return LoudsPages.patched(this, from, to.version());
    }

    @Override
    public long bytes() {
        return bytes + Footprint.array(pages.length, Footprint.REFERENCE);
    }

    LevelTrie page(int index) {
        return index < pages.length ? pages[index] : EMPTY;
    }

    Editor edit(int nodeLimit) {
        return new Editor(nodeLimit);
    }

    /** Replaces pages in a copy. */
    final class Editor {
        private final LevelTrie[] next;
        private long nextBytes = bytes;

        private Editor(int nodeLimit) {
            next = Arrays.copyOf(pages, Math.max(pages.length, (nodeLimit >>> PAGE_SHIFT) + 1));
            Arrays.fill(next, pages.length, next.length, EMPTY);
        }

        /** Takes the page's edges, each from its node's place in the page, and clears them. */
        void set(int index, Tuples edges) {
            LevelTrie page = edges.size() == 0 ? EMPTY : LevelTrie.packedLouds(withIds ? edges : numbered(edges));
            nextBytes += bytesOf(page) - bytesOf(next[index]);
            next[index] = page;
            edges.clear();
        }

        long bytes() {
            return nextBytes;
        }

        LoudsAdjacency finish() {
            return new LoudsAdjacency(relation, withIds, next, nextBytes);
        }
    }

    private static long bytesOf(LevelTrie page) {
        return page.size() == 0 ? 0 : page.bytes();
    }

    private static Tuples numbered(Tuples edges) {
        int[] numbers = edges.sort().column(ID);
        boolean parallel = false;
        for (int row = 0; row < edges.size(); row++) {
            numbers[row] = edges.sharedWithPrevious(row) >= ID ? numbers[row - 1] + 1 : 0;
            parallel |= numbers[row] > 0;
        }
        return parallel ? edges : new Tuples(new int[][] {edges.column(FROM), edges.column(TO)}, edges.size());
    }

    @Override
    public SortedKeys sources() {
        return atLeast -> {
            int place = atLeast & (PAGE_NODES - 1);
            for (int index = atLeast >>> PAGE_SHIFT; index < pages.length; index++, place = 0) {
                int at = position(pages[index], place);
                if (at < pages[index].roots()) {
                    return index << PAGE_SHIFT | pages[index].keys(FROM).get(at);
                }
            }
            return SortedKeys.END;
        };
    }

    /** Where a place would stand among a page's nodes. Few of them are missing from a full page, so it is near. */
    private static int position(LevelTrie page, int place) {
        int earliest = Math.max(0, place - (PAGE_NODES - page.roots()));
        return page.keys(FROM).search(earliest, Math.min(place, page.roots()), place);
    }

    @Override
    public TrieCursor cursor() {
        return new Cursor();
    }

    private final class Cursor implements TrieCursor {
        private LevelTrie page = EMPTY;
        private Keys neighbours = EMPTY.keys(TO);
        private int node = -1;
        private int from;
        private int to;
        private int at;

        /** There is no neighbour from {@code sought} up to {@code found}, which stands at {@code at}. */
        private int sought;

        private int found;

        @Override
        public void open(int node) {
            if (node == this.node) {
                return;
            }
            this.node = node;
            page = page(node >>> PAGE_SHIFT);
            neighbours = page.keys(TO);
            int place = node & (PAGE_NODES - 1);
            int root = position(page, place);
            boolean present = root < page.roots() && page.keys(FROM).get(root) == place;
            from = present ? page.children(FROM).from(root) : 0;
            to = present ? page.children(FROM).to(root, from, page.roots()) : 0;
            at = from - 1;
            sought = 0;
            found = -1;
        }

        @Override
        public int seek(int atLeast) {
            if (atLeast > found || atLeast < sought) {
                at = atLeast > found ? neighbours.search(at + 1, to, atLeast) : neighbours.search(from, at, atLeast);
                sought = atLeast;
                found = at < to ? neighbours.get(at) : END;
            }
            return found;
        }

        @Override
        public int multiplicity(int neighbour) {
            if (seek(neighbour) != neighbour) {
                return 0;
            }
            if (page.arity() == ID) {
                return repeats(neighbour);
            }
            int first = page.children(TO).from(at);
            return repeats(neighbour) * (page.children(TO).to(at, first, to) - first);
        }

        @Override
        public void edges(int neighbour, IntArrayList into) {
            if (seek(neighbour) == neighbour) {
                int first = page.children(TO).from(at);
                int end = page.children(TO).to(at, first, to);
                for (int repeat = repeats(neighbour); repeat > 0; repeat--) {
                    for (int edge = first; edge < end; edge++) {
                        into.add(page.keys(ID).get(edge));
                    }
                }
            }
        }

        private int repeats(int neighbour) {
            return neighbour == node && relation.way() == Relation.Way.BOTH ? 2 : 1;
        }
    }
}
