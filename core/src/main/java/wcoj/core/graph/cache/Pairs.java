package wcoj.core.graph.cache;

import static java.util.Objects.requireNonNull;
import static wcoj.core.graph.cache.AdjacencyArray.HEADER;
import static wcoj.core.graph.cache.AdjacencyArray.PAGE_NODES;
import static wcoj.core.graph.cache.AdjacencyArray.PAGE_SHIFT;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import wcoj.core.parallel.Team;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.EdgeList;
import wcoj.core.structure.trie.SortedInts;

/**
 * A relation's lists side by side in one array, on their way into an {@link AdjacencyArray}. They are filled by a
 * counting sort: first every pair is counted, and then placed. Reading lists in any order into their reverse sorts
 * those, so an adjacency takes linear time. Each step runs on all threads of a team.
 */
final class Pairs {
    private final boolean withIds;
    private final Team team;

    /** Where the list of each node ends, once all pairs are placed. */
    private final int[] ends;

    private final int[] neighbours;
    private final int[] ids;

    private Pairs(int[] ends, int[] neighbours, boolean withIds, Team team) {
        this.ends = ends;
        this.neighbours = neighbours;
        this.withIds = withIds;
        this.team = team;
        ids = withIds ? new int[neighbours.length] : IntArrays.EMPTY_ARRAY;
    }

    /** About what the adjacency takes. */
    static long resultBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 2 : 1) + nodeLimit + nodeLimit / 4);
    }

    /** What making it takes besides. */
    static long scratchBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 5 : 3) + 2L * nodeLimit);
    }

    /**
     * Makes an adjacency of edges from the Ring. They come in the order of their sources, which suits {@link
     * Relation.Way#IN} best. Empties {@code edges}, to free their memory early.
     */
    static AdjacencyArray sort(
            List<EdgeList> edges, Relation.Way way, boolean withIds, Numbering numbering, int nodeLimit, Team team) {
        Pairs unsorted = bySource(edges, withIds, numbering, nodeLimit, team);
        int[] spare = edges.size() == 1 ? edges.get(0).to : new int[unsorted.neighbours.length];
        edges.clear();
        Pairs in = unsorted.reversed(spare);
        return switch (way) {
            case IN -> in.pages();
            case OUT -> in.reversed(unsorted.neighbours).pages();
            case EITHER, BOTH -> in.pagesWith(in.reversed(unsorted.neighbours), way == Relation.Way.BOTH);
        };
    }

    /** The same edges read from their other end, which is far cheaper than decoding them again. */
    static AdjacencyArray transpose(AdjacencyArray adjacency, boolean withIds, int nodeLimit, Team team) {
        Pairs pairs = of(adjacency, withIds, nodeLimit, team);
        return pairs.reversed(new int[pairs.neighbours.length]).pages();
    }

    /** Passes on the pairs that an edge gives in a relation that is read this way: one, or two. */
    static void orient(Relation.Way way, int source, int target, int id, Sink sink) {
        if (way != Relation.Way.IN) {
            sink.accept(source, target, id);
        }
        if (way != Relation.Way.OUT && (way != Relation.Way.EITHER || source != target)) {
            sink.accept(target, source, id);
        }
    }

    interface Sink {
        void accept(int from, int to, int id);
    }

    /** The targets of each source, unsorted. */
    private static Pairs bySource(
            List<EdgeList> edges, boolean withIds, Numbering numbering, int nodeLimit, Team team) {
        int[] next = new int[nodeLimit];
        for (EdgeList list : edges) {
            forEachSource(list, team, (from, to) -> next[numbering.fromHost(list.from[from])] += to - from);
        }
        Pairs pairs = new Pairs(next, new int[toStarts(new int[][] {next})], withIds, team);
        for (EdgeList list : edges) {
            team.forEachRange(list.size, Team.GRAIN, (from, to) -> numbering.fromHost(list.to, from, to));
            forEachSource(list, team, (from, to) -> pairs.append(numbering.fromHost(list.from[from]), list, from, to));
        }
        return pairs;
    }

    /** Visits the edges of each source as one range, so that no two threads write to one list. */
    private static void forEachSource(EdgeList list, Team team, Team.RangeWork work) {
        int[] sources = list.from;
        team.forEachRange(list.size, Team.GRAIN, (from, to) -> {
            int first = from == 0 ? 0 : SortedInts.gallop(sources, from, to, sources[from - 1] + 1);
            for (int end; first < to; first = end) {
                end = first + 1;
                while (end < sources.length && sources[end] == sources[first]) {
                    end++;
                }
                work.run(first, end);
            }
        });
    }

    private void append(int node, EdgeList list, int from, int to) {
        System.arraycopy(list.to, from, neighbours, ends[node], to - from);
        if (withIds) {
            System.arraycopy(requireNonNull(list.ids), from, ids, ends[node], to - from);
        }
        ends[node] += to - from;
    }

    private static Pairs of(AdjacencyArray adjacency, boolean withIds, int nodeLimit, Team team) {
        int[] ends = new int[nodeLimit];
        int size = 0;
        for (int node = 0; node < nodeLimit; node++) {
            size += adjacency.degree(node);
            ends[node] = size;
        }
        Pairs pairs = new Pairs(ends, new int[size], withIds, team);
        pairs.forEachPageRange((from, to) -> {
            for (int index = from; index < to; index++) {
                pairs.copy(adjacency.pageAt(index), pairs.start(index << PAGE_SHIFT));
            }
        });
        return pairs;
    }

    private void copy(Page page, int start) {
        int[] lists = page.lists();
        int end = lists[PAGE_NODES];
        if (page.starts() == null) {
            System.arraycopy(lists, HEADER, neighbours, start, end - HEADER);
        } else {
            for (int at = HEADER; at < end; at++) {
                Arrays.fill(neighbours, start + page.firstEdge(at), start + page.firstEdge(at + 1), lists[at]);
            }
        }
        if (withIds && end > HEADER) {
            System.arraycopy(requireNonNull(page.ids()), 0, ids, start, page.firstEdge(end));
        }
    }

    /**
     * Each thread takes a stretch of the lists, and counts and places its pairs with counters of its own. There are no
     * more stretches than pairs per node, so that the counters take no more memory than the pairs.
     *
     * @param spare an array of as many elements as there are pairs, which the result takes over
     */
    private Pairs reversed(int[] spare) {
        int size = neighbours.length;
        int parts = Math.max(1, Math.min(team.threads(), size / Math.max(ends.length, Team.GRAIN)));
        int[] firstNodes = new int[parts + 1];
        Arrays.setAll(
                firstNodes,
                part -> SortedInts.lowerBound(ends, 0, ends.length, (int) ((long) size * part / parts) + 1));
        int[][] next = new int[parts][];
        team.forEach(parts, part -> next[part] = count(start(firstNodes[part]), start(firstNodes[part + 1])));
        toStarts(next);
        Pairs reversed = new Pairs(next[parts - 1], spare, withIds, team);
        team.forEach(parts, part -> {
            for (int node = firstNodes[part]; node < firstNodes[part + 1]; node++) {
                placeReversed(node, next[part], reversed);
            }
        });
        return reversed;
    }

    private int[] count(int from, int to) {
        int[] counts = new int[ends.length];
        for (int at = from; at < to; at++) {
            counts[neighbours[at]]++;
        }
        return counts;
    }

    /** Turns each part's count of a node's pairs into the position of the first of them. Returns the sum. */
    private static int toStarts(int[][] counts) {
        int size = 0;
        for (int node = 0; node < counts[0].length; node++) {
            for (int[] part : counts) {
                int count = part[node];
                part[node] = size;
                size += count;
            }
        }
        return size;
    }

    private void placeReversed(int node, int[] next, Pairs into) {
        for (int at = start(node), end = ends[node]; at < end; at++) {
            int place = next[neighbours[at]]++;
            into.neighbours[place] = node;
            if (withIds) {
                into.ids[place] = ids[at];
            }
        }
    }

    private int start(int node) {
        return node == 0 ? 0 : ends[node - 1];
    }

    /** Makes the pages, given that the lists are sorted. */
    private AdjacencyArray pages() {
        return pages(() -> (node, writer) -> writer.addAll(neighbours, ids, start(node), ends[node]));
    }

    /** Makes pages of the lists of both, given that they are sorted and each the reverse of the other. */
    private AdjacencyArray pagesWith(Pairs reverse, boolean loopsTwice) {
        return pages(() -> new Merger(reverse, loopsTwice));
    }

    private AdjacencyArray pages(Supplier<ListWriter> lists) {
        Page[] pages = new Page[Team.ranges(ends.length, PAGE_NODES)];
        forEachPageRange((from, to) -> {
            ListWriter list = lists.get();
            PageWriter writer = new PageWriter(withIds);
            for (int index = from; index < to; index++) {
                pages[index] = page(index << PAGE_SHIFT, list, writer);
            }
        });
        PageTable table = new PageTable(ends.length);
        for (int index = 0; index < pages.length; index++) {
            table.set(index, pages[index]);
        }
        return table.finish();
    }

    private Page page(int first, ListWriter list, PageWriter writer) {
        for (int node = first, end = first + Math.min(ends.length - first, PAGE_NODES); node < end; node++) {
            writer.beginList(node);
            list.write(node, writer);
        }
        return writer.finish();
    }

    /** Visits ranges of pages that hold a grain of pairs and nodes on average. */
    private void forEachPageRange(Team.RangeWork work) {
        int pages = Team.ranges(ends.length, PAGE_NODES);
        long elements = (long) neighbours.length + ends.length + 1;
        team.forEachRange(pages, (int) ((long) pages * Team.GRAIN / elements + 1), work);
    }

    private interface ListWriter {
        void write(int node, PageWriter writer);
    }

    /** Writes a node's list merged with its list in the reverse. For one thread. */
    private final class Merger implements ListWriter {
        private final Pairs reverse;
        private final boolean loopsTwice;
        private int[] merged = IntArrays.EMPTY_ARRAY;
        private int[] mergedIds = IntArrays.EMPTY_ARRAY;

        Merger(Pairs reverse, boolean loopsTwice) {
            this.reverse = reverse;
            this.loopsTwice = loopsTwice;
        }

        @Override
        public void write(int node, PageWriter writer) {
            int own = start(node);
            int other = reverse.start(node);
            int most = ends[node] - own + reverse.ends[node] - other;
            merged = IntArrays.grow(merged, most, 0);
            mergedIds = withIds ? IntArrays.grow(mergedIds, most, 0) : mergedIds;
            int size = 0;
            for (int step = 0; step < most; step++) {
                int ours = own < ends[node] ? neighbours[own] : Integer.MAX_VALUE;
                int theirs = other < reverse.ends[node] ? reverse.neighbours[other] : Integer.MAX_VALUE;
                // By sign, since a branch here is a coin toss.
                int takeTheirs = (theirs - ours) >>> 31;
                merged[size] = Math.min(ours, theirs);
                if (withIds) {
                    mergedIds[size] = takeTheirs == 1 ? reverse.ids[other] : ids[own];
                }
                size += theirs == node && takeTheirs == 1 && !loopsTwice ? 0 : 1;
                other += takeTheirs;
                own += 1 - takeTheirs;
            }
            writer.addAll(merged, mergedIds, 0, size);
        }
    }
}
