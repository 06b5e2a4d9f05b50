package wcoj.procedures.watch.search;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.store.index.NodeSet;
import wcoj.procedures.evaluate.Builtins;
import wcoj.procedures.watch.graph.Arcs;
import wcoj.procedures.watch.graph.Edge;
import wcoj.procedures.watch.pattern.FlatPattern;
import wcoj.procedures.watch.pattern.Hop;
import wcoj.procedures.watch.pattern.TimeBounds;
import wcoj.procedures.watch.pattern.Variables;

/**
 * Completes a partial match in every way, depth first. It has no plan: each level takes the shortest list that leaves a
 * bound node, and probes the other lists that lead to the same variable (Generic Join; Ngo, Ré and Rudra, 2013). A
 * search from one edge is mostly tiny, and where it is not, the real degrees beat any estimate.
 *
 * <p>Edges that nothing reads are counted at the end, and not listed. Every method returns whether to go on.
 */
final class Search {
    /** Beyond this many edges in a window, the lists by neighbour find those to one node sooner. */
    private static final int LONGEST_SCAN = 32;

    private static final Arcs.Probe[] NO_PROBES = {};

    final FlatPattern pattern;

    /** For each variable, the ids that it must not take, or null. */
    final @Nullable IntSet[] excludedNodes;

    final @Nullable IntSet[] excludedEdges;

    /** At least the nodes at the ends of the excluded edges. */
    IntSet endsOfExcluded = IntSet.of();

    private final Searcher searcher;
    private final Hop[] hops;
    private final FlatPattern.Filter[] filters;
    private final int[] nodes;
    private final int[] edges;

    /** For each node variable, how many were bound before it. */
    private final int[] depths = new int[Long.SIZE];

    private final boolean strict;
    private Sink sink = (bound, weight) -> false;

    /** Takes matches, whose values are in the {@link Searcher}. */
    interface Sink {
        /** The weight is the number of matches that differ only in edges which nothing reads. */
        boolean accept(long nodesBound, long weight);
    }

    /** The edges that a hop may take next. */
    private record Candidates(Hop hop, boolean forward, Arcs.Slice slice, boolean byNeighbour) {}

    /**
     * A condition that fails is taken as true, so that only whole matches can raise an error.
     *
     * @param strict whether such a match raises the error, or else counts
     */
    Search(FlatPattern pattern, Searcher searcher, boolean strict) {
        this.pattern = pattern;
        this.searcher = searcher;
        this.strict = strict;
        hops = pattern.hops().toArray(Hop[]::new);
        filters = pattern.filters().toArray(FlatPattern.Filter[]::new);
        nodes = searcher.nodes;
        edges = searcher.edges;
        excludedNodes =
                new IntSet[Long.SIZE - Long.numberOfLeadingZeros(pattern.own().nodes())];
        excludedEdges =
                new IntSet[Long.SIZE - Long.numberOfLeadingZeros(pattern.own().edges())];
    }

    /** The matches that agree with these variables, which hold their values. */
    boolean from(Variables bound, Sink matches) {
        sink = matches;
        for (long rest = bound.nodes() & pattern.own().nodes(); rest != 0; rest &= rest - 1) {
            int variable = Long.numberOfTrailingZeros(rest);
            if (isExcluded(excludedNodes, variable, nodes[variable])
                    || !searcher.graph.nodes().nodes().contains(nodes[variable])) {
                return true;
            }
        }
        return filter(bound.nodes(), bound.edges(), -1, -1, null, true);
    }

    /** The matches in which a hop takes an edge of the graph. */
    boolean through(Hop hop, Edge edge, Sink matches) {
        sink = matches;
        return place(hop, edge, 0, 0, null, true);
    }

    private boolean place(
            Hop hop, Edge edge, long nodesBound, long edgesBound, @Nullable RuntimeException error, boolean first) {
        if (!hop.types().acceptsType(edge.type()) || !isFree(hop, edge.id(), edgesBound)) {
            return true;
        }
        long ends = 1L << hop.from() | 1L << hop.to();
        long own = 1L << hop.edge();
        for (int turn = hop.directed() || edge.source() == edge.target() ? 1 : 0; turn < 2; turn++) {
            if (bind(hop.from(), turn == 1 ? edge.source() : edge.target(), nodesBound)
                    && bind(hop.to(), turn == 1 ? edge.target() : edge.source(), nodesBound | 1L << hop.from())) {
                take(hop, edge.id());
                if (!filter(nodesBound | ends, edgesBound | own, ends & ~nodesBound, own, error, first)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns whether the variable can take the node, or has it already. */
    private boolean bind(int variable, int node, long nodesBound) {
        if (Variables.has(nodesBound, variable)) {
            return nodes[variable] == node;
        }
        nodes[variable] = node;
        depths[variable] = Long.bitCount(nodesBound);
        return !isExcluded(excludedNodes, variable, node);
    }

    private void take(Hop hop, int edge) {
        edges[hop.edge()] = edge;
        if (hop.byTime() != null) {
            searcher.times[hop.edge()] =
                    searcher.property(pattern.times().property()).time(edge);
        }
    }

    private static boolean isExcluded(@Nullable IntSet[] excluded, int variable, int id) {
        IntSet ids = variable < excluded.length ? excluded[variable] : null;
        return ids != null && ids.contains(id);
    }

    private boolean isFree(Hop hop, int edge, long edgesBound) {
        for (long rest = hop.rivals() & edgesBound; rest != 0; rest &= rest - 1) {
            if (edges[Long.numberOfTrailingZeros(rest)] == edge) {
                return false;
            }
        }
        return !isExcluded(excludedEdges, hop.edge(), edge);
    }

    /** Checks the conditions that the new variables decide, or at {@code first} all that are decided, and goes on. */
    private boolean filter(
            long nodesBound,
            long edgesBound,
            long newNodes,
            long newEdges,
            @Nullable RuntimeException before,
            boolean first) {
        searcher.step();
        RuntimeException error = before;
        for (FlatPattern.Filter filter : filters) {
            if (((filter.nodes() & ~nodesBound) | (filter.edges() & ~edgesBound)) == 0
                    && (first || ((filter.nodes() & newNodes) | (filter.edges() & newEdges)) != 0)) {
                try {
                    if (!Boolean.TRUE.equals(Builtins.truth(filter.formula().evaluate(searcher)))) {
                        return true;
                    }
                } catch (RuntimeException e) {
                    error = searcher.ofExpression(e);
                }
            }
        }
        return extend(nodesBound, edgesBound, error);
    }

    private boolean extend(long nodesBound, long edgesBound, @Nullable RuntimeException error) {
        Candidates best = null;
        // Backwards, since the step after a new payment is the one that most often has no candidate.
        for (int index = hops.length - 1; index >= 0; index--) {
            Hop hop = hops[index];
            boolean hasFrom = Variables.has(nodesBound, hop.from());
            boolean hasTo = Variables.has(nodesBound, hop.to());
            boolean waits = hasFrom == hasTo && !(hasFrom && Variables.has(pattern.listed(), hop.edge()));
            if (!waits && !Variables.has(edgesBound, hop.edge())) {
                Candidates next = candidates(hop, nodesBound, edgesBound);
                if (next.slice().size() == 0) {
                    return true;
                }
                best = best == null || next.slice().size() < best.slice().size() ? next : best;
            }
        }
        if (best == null) {
            long unbound = (pattern.own().nodes() | pattern.joined()) & ~nodesBound;
            return unbound == 0 ? count(nodesBound, edgesBound, error) : jump(unbound, nodesBound, edgesBound, error);
        }
        if (!best.slice().arcs().isLoaded()) {
            best.slice().arcs().load();
            best = candidates(best.hop(), nodesBound, edgesBound);
        }
        return follow(best, nodesBound, edgesBound, error);
    }

    private Candidates candidates(Hop hop, long nodesBound, long edgesBound) {
        boolean hasFrom = Variables.has(nodesBound, hop.from());
        boolean closes = hasFrom && Variables.has(nodesBound, hop.to());
        boolean forward = closes ? startsEarlier(hop) : hasFrom;
        int node = nodes[forward ? hop.from() : hop.to()];
        Hop.Lists byTime = hop.byTime();
        if (byTime != null) {
            TimeBounds bounds = pattern.times();
            double earliest = Double.NEGATIVE_INFINITY;
            double latest = Double.POSITIVE_INFINITY;
            for (long rest = bounds.edges() & edgesBound; rest != 0; rest &= rest - 1) {
                int known = Long.numberOfTrailingZeros(rest);
                earliest = Math.max(earliest, bounds.earliest(hop.edge(), known, searcher.times[known]));
                latest = Math.min(latest, bounds.latest(hop.edge(), known, searcher.times[known]));
            }
            if (earliest > Double.NEGATIVE_INFINITY || latest < Double.POSITIVE_INFINITY) {
                Arcs.Slice window = searcher.arcs(byTime, forward, node).during(earliest, latest);
                if (!closes || window.size() <= LONGEST_SCAN) {
                    return new Candidates(hop, forward, window, false);
                }
            }
        }
        return new Candidates(
                hop,
                forward,
                closes
                        ? between(hop)
                        : searcher.arcs(hop.byNeighbour(), forward, node).all(),
                true);
    }

    private boolean follow(Candidates candidates, long nodesBound, long edgesBound, @Nullable RuntimeException error) {
        Hop hop = candidates.hop();
        Arcs arcs = candidates.slice().arcs();
        int far = candidates.forward() ? hop.to() : hop.from();
        long newNode = 1L << far & ~nodesBound;
        long newEdge = 1L << hop.edge() & pattern.listed();
        Arcs.Probe[] others = newNode == 0 ? NO_PROBES : othersTo(far, hop, nodesBound);
        for (int run = candidates.slice().from(), end; run < candidates.slice().to(); run = end) {
            end = candidates.byNeighbour() ? arcs.endOfRun(run) : run + 1;
            searcher.step();
            if (!allReach(others, arcs.neighbour(run)) || !bind(far, arcs.neighbour(run), nodesBound)) {
                continue;
            }
            for (int at = run; at < (newEdge == 0 ? run + 1 : end); at++) {
                if (newEdge != 0) {
                    if (!isFree(hop, arcs.edge(at), edgesBound)) {
                        continue;
                    }
                    take(hop, arcs.edge(at));
                }
                if (!filter(nodesBound | newNode, edgesBound | newEdge, newNode, newEdge, error, false)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The lists of the other hops that lead from a bound node to the variable. A hop with a window is left to that. */
    private Arcs.Probe[] othersTo(int variable, Hop taken, long nodesBound) {
        Arcs.Probe[] lists = NO_PROBES;
        for (Hop hop : hops) {
            boolean forward = hop.to() == variable;
            int near = forward ? hop.from() : hop.to();
            if (hop.edge() != taken.edge()
                    && hop.byTime() == null
                    && (forward || hop.from() == variable)
                    && Variables.has(nodesBound, near)) {
                lists = Arrays.copyOf(lists, lists.length + 1);
                lists[lists.length - 1] =
                        searcher.arcs(hop.byNeighbour(), forward, nodes[near]).probe();
            }
        }
        return lists;
    }

    private static boolean allReach(Arcs.Probe[] lists, int node) {
        for (Arcs.Probe list : lists) {
            if (!list.reaches(node)) {
                return false;
            }
        }
        return true;
    }

    /** Goes on to a part of the pattern that no hop connects with the bound nodes. */
    private boolean jump(long unbound, long nodesBound, long edgesBound, @Nullable RuntimeException error) {
        for (Hop hop : hops) {
            if (hop.twin() >= 0 && Variables.has(edgesBound, hop.twin()) != Variables.has(edgesBound, hop.edge())) {
                boolean hasTwin = Variables.has(edgesBound, hop.twin());
                Hop open = hasTwin ? hop : hopOf(hop.twin());
                if (open != null) {
                    Edge same = Objects.requireNonNull(searcher.graph.edge(edges[hasTwin ? hop.twin() : hop.edge()]));
                    return place(open, same, nodesBound, edgesBound, error, false);
                }
            }
        }
        int variable = mostFiltered(unbound, nodesBound);
        NodeSet all = searcher.graph.nodes().nodes();
        for (int node = all.next(0); node >= 0; node = all.next(node + 1)) {
            if (bind(variable, node, nodesBound)
                    && !filter(nodesBound | 1L << variable, edgesBound, 1L << variable, 0, error, false)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Hop hopOf(int edge) {
        return Arrays.stream(hops).filter(hop -> hop.edge() == edge).findAny().orElse(null);
    }

    /** Of these node variables, the first of those that decide the most conditions. */
    int mostFiltered(long variables, long nodesBound) {
        ToLongFunction<Integer> decided = variable -> Arrays.stream(filters)
                .filter(filter -> filter.edges() == 0 && (filter.nodes() & ~nodesBound) == 1L << variable)
                .count();
        return Arrays.stream(Variables.of(variables))
                .boxed()
                .max(Comparator.comparingLong(decided))
                .orElseThrow();
    }

    /** Counts the choices for the hops that are left, which have both their ends and which nothing reads. */
    private boolean count(long nodesBound, long edgesBound, @Nullable RuntimeException error) {
        long weight = choices(0, edgesBound);
        if (weight > 0 && error != null && strict) {
            throw error;
        }
        return weight == 0 || sink.accept(nodesBound, weight);
    }

    private long choices(int firstHop, long edgesBound) {
        if (firstHop == hops.length) {
            return 1;
        }
        Hop hop = hops[firstHop];
        if (Variables.has(edgesBound, hop.edge())) {
            return choices(firstHop + 1, edgesBound);
        }
        Arcs.Slice parallel = between(hop);
        long contesting = rivalsBetweenSameNodes(hop);
        boolean mayExclude = endsOfExcluded.contains(nodes[hop.from()]) && endsOfExcluded.contains(nodes[hop.to()]);
        if (contesting == 0 && !mayExclude) {
            return parallel.size() == 0 ? 0 : Math.multiplyExact(parallel.size(), choices(firstHop + 1, edgesBound));
        }
        // The choices of a later rival depend on this one.
        boolean binds = (contesting & ~edgesBound) >>> hop.edge() != 0;
        long total = 0;
        for (int at = parallel.from(); at < parallel.to(); at++) {
            if (isFree(hop, parallel.arcs().edge(at), edgesBound)) {
                searcher.step();
                edges[hop.edge()] = parallel.arcs().edge(at);
                total = Math.addExact(total, binds ? choices(firstHop + 1, edgesBound | 1L << hop.edge()) : 1);
            }
        }
        return binds || total == 0 ? total : Math.multiplyExact(total, choices(firstHop + 1, edgesBound));
    }

    /** A hop with both its ends is read from the one that was bound first, whose list is at hand. */
    private boolean startsEarlier(Hop hop) {
        return depths[hop.from()] <= depths[hop.to()];
    }

    private Arcs.Slice between(Hop hop) {
        boolean forward = startsEarlier(hop);
        return searcher.arcs(hop.byNeighbour(), forward, nodes[forward ? hop.from() : hop.to()])
                .to(nodes[forward ? hop.to() : hop.from()]);
    }

    private long rivalsBetweenSameNodes(Hop hop) {
        int from = nodes[hop.from()];
        int to = nodes[hop.to()];
        long same = 0;
        for (Hop other : hops) {
            int start = nodes[other.from()];
            int end = nodes[other.to()];
            same |= (start == from && end == to) || (start == to && end == from) ? 1L << other.edge() : 0;
        }
        return same & hop.rivals();
    }
}
