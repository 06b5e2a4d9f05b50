package wcoj.core.graph.path;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathSearch.Goal;
import wcoj.core.pattern.path.PathSearch.Method;
import wcoj.core.pattern.path.TimeOrder;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.Tries;

/** Chooses how to search for a pattern between given endpoints, and makes the {@link Producer}s that do. Immutable. */
public final class PathPlan {
    /** Components take a pass over all arcs, which pays if there is a start for every so many. */
    private static final int ARCS_PER_START = 64;

    /** A search from a given node is first taken to cost this much; the engines correct a guess that is too low. */
    private static final int STEPS_PER_SOURCE = 100;

    /** Sources are many from a word's worth on. */
    private static final int MANY = Long.SIZE;

    /** Each of a few sources is cut into this many slices. */
    private static final int SLICES = 16;

    /** Searches from 64 starts at once beat those from each end, unless the ends are this many times fewer. */
    private static final int WORD_SPEEDUP = 8;

    private final Snapshot snapshot;
    private final Automaton automaton;
    private final Endpoints endpoints;
    private final IntPredicate share;
    private final boolean parallel;
    private final long arcs;

    /**
     * A search that is ready to run.
     *
     * @param producers makes one for each thread
     * @param repeats whether rows of ends may be equal in the wanted ends, so that the reader has to merge them
     */
    public record Run(Function<Meter, Producer> producers, boolean repeats) {}

    /** @param share tells by the host's id whether a start belongs to this search */
    public PathPlan(Snapshot snapshot, PathPattern pattern, Endpoints endpoints, IntPredicate share, boolean parallel) {
        if (endpoints.paired()
                && endpoints.starts() != null
                && endpoints.ends() != null
                && endpoints.starts().length != endpoints.ends().length) {
            throw new IllegalArgumentException("Paired starts and ends must be equally many");
        }
        this.snapshot = snapshot;
        this.endpoints = endpoints;
        this.share = share;
        this.parallel = parallel;
        automaton = new Automaton(pattern);
        arcs = Arrays.stream(automaton.hops)
                .map(Hop::relation)
                .distinct()
                .mapToLong(snapshot::pairCount)
                .sum();
    }

    public Needs needs() {
        Needs needs = new Needs();
        needs.addAllNodes();
        for (Hop hop : automaton.hops) {
            needs.addRelation(hop.relation(), true);
            needs.addRelation(hop.relation().reversed(), true);
            needs.addLabels(hop.target().labels());
        }
        automaton
                .pattern
                .segments()
                .forEach(segment -> needs.addLabels(segment.source().labels()));
        automaton
                .pattern
                .junctions()
                .forEach(junction -> needs.addLabels(junction.node().labels()));
        return needs;
    }

    /** A low guess at the nanoseconds on cached arrays. */
    public double cost() {
        return (double) STEPS_PER_SOURCE * fewestGiven();
    }

    public Method method(Goal goal) {
        TimeOrder order = automaton.pattern.timeOrder();
        Method listing = order == null ? Method.DEPTH_FIRST : Method.TIME_ORDER;
        return switch (goal) {
            case ALL -> listing;
            case SHORTEST -> Method.SHORTEST_FIRST;
            case COUNTS -> order != null && order.strict() && !automaton.hasPrefixTests() ? Method.BUNDLES : listing;
            case ENDS -> {
                if (componentsPay() && Witness.componentsDecide(automaton)) {
                    yield Method.COMPONENTS;
                }
                yield automaton.provesMostWalks() ? Method.BREADTH_FIRST : listing;
            }
        };
    }

    public Run all(Tries tries, Meter meter) {
        PathGraph graph = graph(tries, meter);
        Sources sources = starts(graph, meter);
        return new Run(own -> new AllPaths(graph, sources, own), false);
    }

    public Run counts(Tries tries, Meter meter, boolean start, boolean end) {
        PathGraph graph = graph(tries, meter);
        Sources sources = starts(graph, meter);
        boolean inBundles = method(Goal.COUNTS) == Method.BUNDLES;
        boolean repeats = !start || sources.slices() > 1 || (graph.terminals.isPaired() && !end);
        return new Run(own -> new PathCounts(graph, sources, start, end, inBundles, own), repeats);
    }

    public Run shortest(Tries tries, Meter meter, long k, boolean groups) {
        PathGraph graph = graph(tries, meter);
        boolean forwards = graph.terminals.arePairs() || graph.hasFewerStarts(meter);
        Sources sources = forwards ? Sources.starts(graph, 1) : Sources.ends(graph);
        return new Run(own -> new ShortestPaths(graph, sources, forwards, k, groups, own), false);
    }

    public Run ends(Tries tries, Meter meter, boolean start, boolean end) {
        PathGraph graph = graph(tries, meter);
        Terminals terminals = graph.terminals;
        if (terminals.arePairs()) {
            Sources sources = Sources.starts(graph, 1);
            return new Run(own -> new EndsBySource(graph, sources, true, own), terminals.isPaired() && !(start && end));
        }
        if (start && end) {
            return pairs(graph, false);
        }
        boolean ofStarts = start || (!end && terminals.startCount() <= terminals.endCount());
        int wanted = ofStarts ? terminals.startCount() : terminals.endCount();
        int others = ofStarts ? terminals.endCount() : terminals.startCount();
        if (automaton.provesMostWalks() && (wanted >= MANY || wanted >= others)) {
            AtomicBoolean claimed = new AtomicBoolean();
            return new Run(own -> new EndsBySweep(graph, !ofStarts, claimed, own), false);
        }
        if (!ofStarts && others < wanted) {
            return pairs(graph, true);
        }
        Sources sources = ofStarts ? unslicedStarts(graph, meter) : Sources.ends(graph);
        return new Run(own -> new EndsBySource(graph, sources, ofStarts, own), false);
    }

    private Run pairs(PathGraph graph, boolean repeats) {
        int starts = graph.terminals.startCount();
        int ends = graph.terminals.endCount();
        if (automaton.provesMostWalks() && starts >= MANY && starts / WORD_SPEEDUP <= ends) {
            Sources sources = Sources.starts(graph, 1);
            return new Run(own -> new PairsByWord(graph, sources, own), repeats);
        }
        boolean forwards = starts <= ends;
        Sources sources = forwards ? Sources.starts(graph, 1) : Sources.ends(graph);
        return new Run(own -> new PairsBySource(graph, sources, forwards, own), repeats);
    }

    private PathGraph graph(Tries tries, Meter meter) {
        meter.charge(2L * Long.BYTES * (length(endpoints.starts(), 0) + length(endpoints.ends(), 0)));
        Terminals terminals = new Terminals(endpoints, automaton.pattern.closed(), snapshot, tries, share);
        PathGraph graph = new PathGraph(automaton, tries, terminals, snapshot.edgeIdLimit());
        if (componentsPay()) {
            graph.locateRings(meter);
        }
        return graph;
    }

    private Sources starts(PathGraph graph, Meter meter) {
        return parallel && graph.terminals.startCount() < MANY
                ? Sources.starts(graph, SLICES)
                : unslicedStarts(graph, meter);
    }

    private Sources unslicedStarts(PathGraph graph, Meter meter) {
        Terminals terminals = graph.terminals;
        return terminals.starts == null && terminals.ends != null && !automaton.isEmpty()
                ? Sources.startsNearEnds(graph, meter)
                : Sources.starts(graph, 1);
    }

    /** Without a bound on the length or the time, each start might search all arcs. */
    private boolean componentsPay() {
        int starts = fewestGiven();
        PathPattern pattern = automaton.pattern;
        boolean boundless = automaton.maxLength == PathPattern.UNBOUNDED && pattern.timeOrder() == null;
        return pattern.closed() && (starts > Math.max(1, arcs / ARCS_PER_START) || (boundless && starts >= MANY));
    }

    private int fewestGiven() {
        int nodes = snapshot.nodeLimit();
        return (int) Math.min(length(endpoints.starts(), nodes), length(endpoints.ends(), nodes));
    }

    private static long length(int @Nullable [] ids, int otherwise) {
        return ids == null ? otherwise : ids.length;
    }
}
