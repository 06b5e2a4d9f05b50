package wcoj.core.pattern.path;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Relation;

/**
 * A chain of segments, each of which repeats a few hops. In Cypher's notation, {@code (a)-[:R]->(b) (()-[:S]->()-[:T]->())+
 * (c)} has two segments, one hop taken once and two hops taken once or more, and the three junctions a, b and c.
 *
 * <p>A path that can be cut into segments in two ways is two matches. All ids are the host's. With more than one worker
 * the tests are called from several threads at once, in any order, and also on paths that lead to no match.
 *
 * @param junctions the node before each segment, and then the last node
 * @param closed whether the last node is the first
 * @param minLength in edges, for the whole path
 * @param maxLength the same, or {@link #UNBOUNDED}. A {@link Repeats#WALK} has a bound here or on every segment
 */
public record PathPattern(
        List<Segment> segments,
        List<Junction> junctions,
        Repeats repeats,
        boolean closed,
        int minLength,
        int maxLength,
        @Nullable TimeOrder timeOrder) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** What may come twice in a path. */
    public enum Repeats {
        /** Anything. */
        WALK,
        /** Nodes, but no edge. */
        TRAIL,
        /** Nothing, except that the last node may be the first. */
        SIMPLE,
        /** Nothing. */
        ACYCLIC
    }

    /** A node has all the labels, and passes the test if there is one. An id that no node has, such as -1, matches nothing. */
    public record NodeFilter(Set<Integer> labels, @Nullable IntPredicate test) {
        public static final NodeFilter ANY = new NodeFilter(Set.of(), null);
    }

    /** A condition that reads more of a path than one node or edge. It gets the path as far as it is known. */
    @FunctionalInterface
    public interface PrefixTest {
        boolean test(Path prefix);
    }

    /**
     * One edge, and the node that it leads to.
     *
     * @param relation read from the node before the hop
     * @param test gets the path up to and with this hop
     */
    public record Hop(
            Relation relation,
            @Nullable IntPredicate edges,
            NodeFilter target,
            @Nullable PrefixTest test) {}

    /**
     * The hops, taken from {@code min} to {@code max} times. Taken no times, the junctions around it are one node.
     *
     * @param source for the node at which each repetition starts
     */
    public record Segment(NodeFilter source, List<Hop> hops, int min, int max) {}

    /** A node between two segments. Its test gets the path up to that node. */
    public record Junction(NodeFilter node, @Nullable PrefixTest test) {}
}
