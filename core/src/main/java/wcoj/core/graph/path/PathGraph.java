package wcoj.core.graph.path;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Automaton.Move;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.TimeOrder;
import wcoj.core.structure.trie.Tries;

/** The product of a graph and an automaton, read on demand, and the nodes where paths may start and end. Thread-safe. */
final class PathGraph {
    private static final int SAMPLE_SIZE = 512;

    final Automaton automaton;
    final Tries tries;
    final Terminals terminals;
    final int edgeLimit;

    /** For each hop. */
    final Arcs[] forwards;

    final Arcs[] backwards;
    final @Nullable TimedArcs timed;

    private final NodeTest[] junctions;

    /** As {@link Components} numbers them, if they were worth finding. Set before a second thread starts. */
    private int @Nullable [] components;

    PathGraph(Automaton automaton, Tries tries, Terminals terminals, int edgeLimit) {
        this.automaton = automaton;
        this.tries = tries;
        this.terminals = terminals;
        this.edgeLimit = edgeLimit;
        junctions = automaton.pattern.junctions().stream()
                .map(junction -> new NodeTest(junction.node(), tries))
                .toArray(NodeTest[]::new);
        forwards = new Arcs[automaton.hops.length];
        Arrays.setAll(forwards, this::arcs);
        backwards = Arrays.stream(forwards).map(Arcs::reversed).toArray(Arcs[]::new);
        TimeOrder order = automaton.pattern.timeOrder();
        timed = order == null ? null : new TimedArcs(order, forwards[0], backwards[0], tries.nodeLimit());
    }

    /** Whether the node passes the filters of the junctions that the move crosses. */
    boolean allows(Move move, int node, Meter meter) {
        for (int junction = move.firstJunction(); junction < move.endJunction(); junction++) {
            if (!junctions[junction].passes(node, meter)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a walk that is in this state at this node may stop there. */
    boolean accepts(int node, int state, Meter meter) {
        Move move = automaton.accepting[state];
        return move != null && terminals.isEnd(node) && allows(move, node, meter);
    }

    boolean isStart(int node, Meter meter) {
        return terminals.isStart(node) && junctions[0].passes(node, meter);
    }

    boolean isEnd(int node, Meter meter) {
        return terminals.isEnd(node) && junctions[junctions.length - 1].passes(node, meter);
    }

    /** Whether about as many nodes pass the filters of the end as those of the start, or more. */
    boolean hasFewerStarts(Meter meter) {
        return estimate(terminals.startCount(), index -> isStart(terminals.start(index), meter))
                <= estimate(terminals.endCount(), index -> isEnd(terminals.end(index), meter));
    }

    /** How many of the indexes pass, by a sample. Never less than the gap between two that were tried. */
    private static long estimate(int count, IntPredicate passes) {
        int gap = 1 + count / SAMPLE_SIZE;
        return gap
                * (1
                        + IntStream.range(0, count / gap)
                                .map(i -> i * gap)
                                .filter(passes)
                                .count());
    }

    /** Whether a path can stop wherever it is, so that distances to the ends tell nothing. */
    boolean endsAnywhere() {
        return terminals.ends == null && junctions.length == 2 && junctions[1].passesAll();
    }

    /** Works out where rings can be, in a pass over all that the starts reach. Only for a closed pattern. */
    void locateRings(Meter meter) {
        components = new Components(this, meter).find();
        if (timed != null) {
            timed.findRingTimes(this, meter);
        }
    }

    /** False if {@link #locateRings} has ruled out every ring of one or more steps from this start. */
    boolean mayHaveRing(int start) {
        return component(start) != Components.NO_CYCLE && (timed == null || timed.mayOpenRing(start));
    }

    boolean hasComponents() {
        return components != null;
    }

    /** Without components, all nodes count as one. */
    int component(int node) {
        return components == null ? 1 : components[node];
    }

    private Arcs arcs(int index) {
        Hop hop = automaton.hops[index];
        PathPattern.NodeFilter source =
                automaton.beginsRepetition(index) ? automaton.segment(index).source() : PathPattern.NodeFilter.ANY;
        return new Arcs(
                tries, hop.relation(), new NodeTest(source, tries), hop.edges(), new NodeTest(hop.target(), tries));
    }
}
