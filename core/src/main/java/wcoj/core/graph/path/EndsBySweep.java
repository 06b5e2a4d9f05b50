package wcoj.core.graph.path;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;

/**
 * The distinct ends by one breadth-first search from all the starts at once, or the distinct starts by one from all the
 * ends. Takes linear time, and a {@link Witness} for each node whose nearest walk proves nothing.
 */
final class EndsBySweep extends Producer {
    private final boolean forwards;
    private final Frontier frontier;
    private final Witness witness;

    /** Null once the seeds are in. The sweep belongs to the thread that gets here first. */
    private @Nullable AtomicBoolean claimed;

    EndsBySweep(PathGraph graph, boolean forwards, AtomicBoolean claimed, Meter meter) {
        super(graph, meter);
        this.forwards = forwards;
        this.claimed = claimed;
        frontier = new Frontier(graph, forwards, meter);
        witness = new Witness(graph, meter);
    }

    @Override
    boolean advance(Rows rows, long until) {
        if (claimed != null) {
            if (claimed.getAndSet(true)) {
                return false;
            }
            claimed = null;
            frontier.seedAll();
        }
        int entry = frontier.nextTerminal(automaton.maxLength);
        if (entry < 0) {
            return false;
        }
        int node = frontier.node(entry);
        boolean proved = automaton.proves(frontier.depth(entry), frontier.seedOf(entry) == node);
        if (forwards && (proved || witness.endsAt(node))) {
            addEnds(rows, Terminals.ANY, node, 1);
        } else if (!forwards && (proved || witness.exists(node, Terminals.ANY))) {
            addEnds(rows, node, Terminals.ANY, 1);
        }
        return true;
    }
}
