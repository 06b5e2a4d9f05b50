package wcoj.core.graph.plan;

import java.util.Arrays;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Types;

/**
 * Finds the edge variables that must differ and might not. Two can take one edge only if their ends coincide. Often
 * that would make a third a self-loop, of a type that has none: the edges of a triangle then need no check at all.
 */
final class Rivals {
    private Rivals() {}

    /** For each edge variable, the set of its rivals. */
    static long[] of(Problem problem, Statistics statistics) {
        long[] rivals = new long[problem.edges().size()];
        int[] apart = mustDiffer(problem, statistics);
        for (int first = problem.firstEdge(); first < rivals.length; first++) {
            for (int second = first + 1; second < rivals.length; second++) {
                if (compete(problem.edges().get(first), problem.edges().get(second), apart)) {
                    rivals[first] |= 1L << second;
                    rivals[second] |= 1L << first;
                }
            }
        }
        return rivals;
    }

    /**
     * The edge variables whose edges have to be listed one by one: those that are {@code used}, and then any whose rival
     * is listed or of another kind. Among rivals of one kind it is enough to count how many lie on the same nodes.
     */
    static long listed(Problem problem, long[] rivals, long used) {
        long listed = used;
        for (long before = ~used; before != listed; ) {
            before = listed;
            for (int first = 0; first < rivals.length; first++) {
                for (long rest = rivals[first]; rest != 0; rest &= rest - 1) {
                    int second = Long.numberOfTrailingZeros(rest);
                    if ((listed >>> second & 1) != 0
                            || !areAlike(
                                    problem.edges().get(first), problem.edges().get(second))) {
                        listed |= 1L << first;
                    }
                }
            }
        }
        return listed;
    }

    private static boolean areAlike(Edge first, Edge second) {
        return first.types().equals(second.types())
                && first.orientation() == second.orientation()
                && first.orientation() != Edge.Orientation.BOTH_WAYS;
    }

    /** For each node variable, those that cannot take the same node. */
    static int[] mustDiffer(Problem problem, Statistics statistics) {
        int[] apart = new int[problem.nodes().size()];
        for (Edge edge : problem.ownEdges()) {
            if (statistics.loops(edge.types()) == 0) {
                apart[edge.source()] |= 1 << edge.target();
                apart[edge.target()] |= 1 << edge.source();
            }
        }
        for (Condition condition : problem.conditions()) {
            if (condition instanceof Condition.Not not && not.operand() instanceof Condition.SameNode same) {
                apart[same.first()] |= 1 << same.second();
                apart[same.second()] |= 1 << same.first();
            }
        }
        return apart;
    }

    private static boolean compete(Edge first, Edge second, int[] apart) {
        if (first.scope() == Edge.REPEATABLE
                || first.scope() != second.scope()
                || first.types().and(second.types()).equals(Types.of())) {
            return false;
        }
        boolean directed =
                first.orientation() == Edge.Orientation.DIRECTED && second.orientation() == Edge.Orientation.DIRECTED;
        return mayCoincide(first, second.source(), second.target(), apart)
                || (!directed && mayCoincide(first, second.target(), second.source(), apart));
    }

    private static boolean mayCoincide(Edge edge, int source, int target, int[] apart) {
        int sources = 1 << edge.source() | 1 << source;
        int targets = 1 << edge.target() | 1 << target;
        return (sources & targets) == 0
                ? mayBeOne(sources, apart) && mayBeOne(targets, apart)
                : mayBeOne(sources | targets, apart);
    }

    private static boolean mayBeOne(int variables, int[] apart) {
        return Arrays.stream(Bits.of(variables)).allMatch(variable -> (apart[variable] & variables) == 0);
    }
}
