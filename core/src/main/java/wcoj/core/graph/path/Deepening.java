package wcoj.core.graph.path;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.DepthFirst.Outcome;

/**
 * The shortest matches between two nodes, by a depth-first search for each length in turn (IDA*; Korf, 1985). It skips
 * the lengths that distances rule out. After each length it looks for any longer match, for as many steps as it has
 * taken so far; so it ends soon where fewer than k matches exist. For one thread.
 */
final class Deepening {
    private static final int FIRST_PROBE_STEPS = 256;

    private final Automaton automaton;
    private final DepthFirst search;
    private final Meter meter;
    private final long k;
    private final boolean groups;
    private int start;
    private int end;
    private int length;
    private boolean matchedLength;

    /** Of matches, or of groups. */
    private long wanted;

    /** The length of the longest match that a probe has seen. */
    private int longestKnown;

    /** The meter's steps at the beginning, plus those of the probes since. */
    private long began;

    Deepening(DepthFirst search, long k, boolean groups) {
        this.search = search;
        this.k = k;
        this.groups = groups;
        automaton = search.automaton;
        meter = search.meter;
    }

    /**
     * @param distance the length of the shortest walk
     * @param ahead the forward search that found it, if one did
     */
    void begin(int start, int end, int distance, @Nullable Frontier ahead) {
        this.start = start;
        this.end = end;
        length = Math.max(distance, automaton.minLength);
        wanted = k;
        matchedLength = false;
        longestKnown = -1;
        began = meter.steps();
        if (ahead != null && length == distance) {
            search.beginShortest(start, end, ahead, length);
        } else {
            search.begin(start, end, length, length);
        }
    }

    /** As {@link DepthFirst#next}. */
    Outcome next(long until) {
        while (wanted > 0) {
            Outcome outcome = search.next(until);
            if (outcome == Outcome.MATCH) {
                matchedLength = true;
                wanted -= groups ? 0 : 1;
            }
            if (outcome != Outcome.DONE) {
                return outcome;
            }
            wanted -= groups && matchedLength ? 1 : 0;
            if (wanted > 0 && !deepen()) {
                wanted = 0;
            }
        }
        return Outcome.DONE;
    }

    private boolean deepen() {
        long next = search.nextLength();
        if (next > automaton.maxLength) {
            return false;
        }
        length = (int) next;
        matchedLength = false;
        if (longestKnown < length) {
            long before = meter.steps();
            search.begin(start, end, length, automaton.maxLength);
            Outcome probe = search.next(meter.steps() + (before - began) + FIRST_PROBE_STEPS);
            began += meter.steps() - before;
            if (probe == Outcome.DONE) {
                return false;
            }
            longestKnown = probe == Outcome.MATCH ? search.trail.length() : -1;
        }
        search.begin(start, end, length, length);
        return true;
    }
}
