package wcoj.core.graph.path;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.NodeFilter;
import wcoj.core.structure.trie.Tries;

/**
 * The {@link Endpoints} of a search in the engine's numbers, without repeated and unknown nodes. They form a list of
 * sources, each with a target: the one node where its paths must end, or {@link #ANY} of the ends. Immutable.
 */
final class Terminals {
    static final int ANY = -1;

    /** Sorted; null for all nodes. If there are {@link #partners}, a node may come more than once. */
    final int @Nullable [] starts;

    /** Sorted; null for all nodes, and if there are {@link #partners}. */
    final int @Nullable [] ends;

    private final int @Nullable [] partners;
    private final boolean closed;
    private final Tries tries;
    private final NodeFilter nodes;
    private final IntPredicate share;

    /** @param share tells by the host's id whether a start belongs to this search */
    Terminals(Endpoints given, boolean closed, Snapshot snapshot, Tries tries, IntPredicate share) {
        this.closed = closed;
        this.tries = tries;
        this.share = share;
        nodes = tries.nodes();
        IntPredicate known = id -> id >= 0 && snapshot.nodes().contains(id);
        int[] from = given.starts();
        int[] to = given.ends();
        if (given.paired() && from != null && to != null) {
            long[] pairs = IntStream.range(0, from.length)
                    .filter(i -> known.test(from[i]) && known.test(to[i]) && (!closed || from[i] == to[i]))
                    .mapToLong(i -> pair(tries.fromHost(from[i]), tries.fromHost(to[i])))
                    .sorted()
                    .distinct()
                    .toArray();
            starts = Arrays.stream(pairs).mapToInt(Terminals::first).toArray();
            partners = Arrays.stream(pairs).mapToInt(Terminals::second).toArray();
            ends = null;
        } else {
            ends = to == null ? null : translate(to, known, tries);
            starts = from != null ? translate(from, known, tries) : closed ? ends : null;
            partners = null;
        }
    }

    static long pair(int first, int second) {
        return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
    }

    static int first(long pair) {
        return (int) (pair >> Integer.SIZE);
    }

    static int second(long pair) {
        return (int) pair;
    }

    private static int[] translate(int[] ids, IntPredicate known, Tries tries) {
        int[] sorted =
                Arrays.stream(ids).filter(known).map(tries::fromHost).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .map(i -> sorted[i])
                .toArray();
    }

    int startCount() {
        return starts == null ? tries.nodeLimit() : starts.length;
    }

    /** Perhaps no node, or none of this share: see {@link #isStart}. */
    int start(int index) {
        return starts == null ? index : starts[index];
    }

    int target(int index) {
        if (closed) {
            return start(index);
        }
        if (partners != null) {
            return partners[index];
        }
        return ends != null && ends.length == 1 ? ends[0] : ANY;
    }

    int endCount() {
        return ends == null ? tries.nodeLimit() : ends.length;
    }

    int end(int index) {
        return ends == null ? index : ends[index];
    }

    boolean isPaired() {
        return partners != null;
    }

    /** Whether each source is a search between two nodes that shares nothing with the others. */
    boolean arePairs() {
        return closed || partners != null || (startCount() == 1 && ends != null && ends.length == 1);
    }

    boolean isStart(int node) {
        return contains(starts, node) && share.test(tries.toHost(node));
    }

    boolean isEnd(int node) {
        return contains(ends, node);
    }

    private boolean contains(int @Nullable [] given, int node) {
        return given == null ? nodes.contains(node) : Arrays.binarySearch(given, node) >= 0;
    }
}
