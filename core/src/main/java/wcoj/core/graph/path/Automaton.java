package wcoj.core.graph.path;

import static wcoj.core.pattern.path.PathPattern.UNBOUNDED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.pattern.path.PathPattern.Segment;

/**
 * A pattern as a position automaton (Glushkov, 1961). State h means "hop h was the last one taken", and {@link #start}
 * that none was. It has a state for each hop however often that repeats, so it cannot count: {@code {3,5}} is {@code +}
 * to it. A walk that it accepts is therefore only a candidate, unless {@link #proves} says more.
 */
final class Automaton {
    /** The hop of a move that ends the path. */
    static final int ACCEPT = -1;

    /**
     * A way on from a state. It crosses the junctions from {@code firstJunction} up to {@code endJunction}, exclusive,
     * all at one node.
     */
    record Move(int state, int hop, int firstJunction, int endJunction) {
        boolean leavesSegment() {
            return firstJunction < endJunction;
        }
    }

    final PathPattern pattern;
    final Hop[] hops;
    final int start;

    /** For each state, the moves that take a hop; those into later segments come first. */
    final Move[][] movesFrom;

    /** For each hop, the moves that take it. */
    final Move[][] movesInto;

    final @Nullable Move[] accepting;
    final int minLength;
    final int maxLength;

    private final int[] segmentOf;

    /** For each segment, and one past the last. */
    private final int[] firstHop;

    /** For each segment, and one past the last, the most edges that it and the later ones can take. */
    private final long[] longestFrom;

    private final boolean provesOpen;
    private final boolean provesClosed;

    Automaton(PathPattern pattern) {
        this.pattern = pattern;
        List<Segment> segments = pattern.segments();
        hops = segments.stream().flatMap(segment -> segment.hops().stream()).toArray(Hop[]::new);
        start = hops.length;
        segmentOf = new int[start + 1];
        segmentOf[start] = -1;
        firstHop = new int[segments.size() + 1];
        longestFrom = new long[segments.size() + 1];
        firstHop[segments.size()] = start;
        long shortest = 0;
        for (int i = segments.size() - 1; i >= 0; i--) {
            Segment segment = segments.get(i);
            int size = segment.hops().size();
            firstHop[i] = firstHop[i + 1] - size;
            Arrays.fill(segmentOf, firstHop[i], firstHop[i + 1], i);
            longestFrom[i] = longestFrom[i + 1] + (long) size * segment.max();
            shortest += segment.min() > segment.max() ? UNBOUNDED : (long) size * segment.min();
        }
        minLength = (int) Math.min(UNBOUNDED, Math.max(shortest, pattern.minLength()));
        boolean staysPut = pattern.closed() && pattern.repeats() == Repeats.ACYCLIC;
        maxLength = (int) Math.min(staysPut ? 0 : longestFrom[0], pattern.maxLength());
        validate();

        List<Move> moves = new ArrayList<>();
        accepting = new Move[start + 1];
        for (int state = 0; state <= start; state++) {
            addMoves(state, moves);
        }
        movesFrom = group(moves, Move::state);
        movesInto = group(moves, Move::hop);

        boolean plain = !hasPrefixTests() && pattern.timeOrder() == null && lengthDecidesCounts();
        boolean anyWalk =
                pattern.repeats() == Repeats.WALK || (pattern.repeats() == Repeats.TRAIL && hopsShareNoEdge());
        provesOpen = plain && (anyWalk || hops.length == 1);
        provesClosed =
                plain && (anyWalk || (hops.length == 1 && hopsShareNoEdge() && pattern.repeats() != Repeats.ACYCLIC));
    }

    /**
     * Whether a shortest accepted walk between two nodes is sure to be a match. It is not for {@code (a)-[*2..]->(b)} if
     * it has one edge, nor for {@code (a)-[*]-(a)}, where it goes there and back on one edge.
     *
     * @param returns whether the two nodes are the same
     */
    boolean proves(int length, boolean returns) {
        return length >= minLength && ((returns && length > 0) ? provesClosed : provesOpen);
    }

    /** Whether {@link #proves} holds for walks that are long enough and do not return. */
    boolean provesMostWalks() {
        return provesOpen;
    }

    boolean nodesDiffer() {
        return pattern.repeats() == Repeats.SIMPLE || pattern.repeats() == Repeats.ACYCLIC;
    }

    boolean isEmpty() {
        return minLength > maxLength || minLength == UNBOUNDED;
    }

    boolean hasPrefixTests() {
        return Arrays.stream(hops).anyMatch(hop -> hop.test() != null)
                || pattern.junctions().stream().anyMatch(junction -> junction.test() != null);
    }

    /** -1 for {@link #start}. */
    int segmentOf(int state) {
        return segmentOf[state];
    }

    boolean beginsRepetition(int hop) {
        return firstHop[segmentOf[hop]] == hop;
    }

    /** The repetition of its segment that the move's hop belongs to, or 0 if the segments' bounds forbid the move. */
    int repetitionAfter(Move move, int repetition) {
        if (move.leavesSegment()) {
            return move.state() == start || repetition >= segment(move.state()).min() ? 1 : 0;
        }
        if (!beginsRepetition(move.hop())) {
            return repetition;
        }
        return repetition < segment(move.hop()).max() ? repetition + 1 : 0;
    }

    /** The most edges that can follow a hop in the given repetition of its segment. */
    long longestAfter(int hop, int repetition) {
        int index = segmentOf[hop];
        return longestFrom[index]
                - (repetition - 1L) * (firstHop[index + 1] - firstHop[index])
                - (hop - firstHop[index] + 1);
    }

    Segment segment(int hop) {
        return pattern.segments().get(segmentOf[hop]);
    }

    private void validate() {
        if (pattern.junctions().size() != pattern.segments().size() + 1
                || pattern.segments().stream()
                        .anyMatch(segment -> segment.hops().isEmpty())) {
            throw new IllegalArgumentException("Each segment needs a hop, and a junction on either side");
        }
        if (pattern.repeats() == Repeats.WALK && maxLength == UNBOUNDED) {
            throw new IllegalArgumentException("A walk needs a bound on its length");
        }
        if (pattern.timeOrder() != null && (hops.length != 1 || segment(0).min() < 1)) {
            throw new IllegalArgumentException("A time order needs a single hop that is taken at least once");
        }
    }

    private void addMoves(int state, List<Move> moves) {
        int own = segmentOf[state];
        if (state != start && state + 1 < firstHop[own + 1]) {
            moves.add(new Move(state, state + 1, 0, 0));
            return;
        }
        List<Segment> segments = pattern.segments();
        int next = own + 1;
        for (; next < segments.size(); next++) {
            if (segments.get(next).max() > 0) {
                moves.add(new Move(state, firstHop[next], own + 1, next + 1));
            }
            if (segments.get(next).min() > 0) {
                break;
            }
        }
        if (next == segments.size()) {
            accepting[state] = new Move(state, ACCEPT, own + 1, next + 1);
        }
        if (state != start && segments.get(own).max() > 1) {
            moves.add(new Move(state, firstHop[own], 0, 0));
        }
    }

    private Move[][] group(List<Move> moves, ToIntFunction<Move> key) {
        Move[][] groups = new Move[start + 1][];
        Arrays.setAll(
                groups,
                i -> moves.stream().filter(move -> key.applyAsInt(move) == i).toArray(Move[]::new));
        return groups;
    }

    /** Whether an accepted walk within the bounds on the whole length also keeps those of each segment. */
    private boolean lengthDecidesCounts() {
        List<Segment> varying = pattern.segments().stream()
                .filter(segment -> segment.min() != segment.max() || segment.max() > 1)
                .toList();
        return varying.size() <= 1
                || varying.stream()
                        .allMatch(segment -> segment.min() <= 1 && (segment.max() <= 1 || segment.max() >= maxLength));
    }

    /** If so, a walk that repeats an edge repeats a state at a node, and is not the shortest. */
    private boolean hopsShareNoEdge() {
        Types seen = Types.of();
        for (Hop hop : hops) {
            if (!hop.relation().isDirected()
                    || !seen.and(hop.relation().types()).equals(Types.of())) {
                return false;
            }
            seen = seen.or(hop.relation().types());
        }
        return true;
    }
}
