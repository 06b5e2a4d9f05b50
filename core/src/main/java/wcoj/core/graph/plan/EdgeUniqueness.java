package wcoj.core.graph.plan;

import java.util.Arrays;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Types;

/**
 * Relationship uniqueness: finds the edge variables that must take different edges and could take the same one. Such
 * variables conflict, and the join has to check them.
 *
 * <p>Two variables can take one edge only if their ends coincide. In the triangle a→b→c→a, the edges a→b and b→c could
 * be one only if a = b = c, which takes a self-loop. On a graph without self-loops a triangle thus needs no check.
 */
final class EdgeUniqueness {
    private EdgeUniqueness() {}

    /** For each edge variable, the set of those that it conflicts with. */
    static long[] of(QueryBlock block, Statistics statistics) {
        long[] conflicts = new long[block.edges().size()];
        int[] apart = mustDiffer(block, statistics);
        for (int first = block.firstEdge(); first < conflicts.length; first++) {
            for (int second = first + 1; second < conflicts.length; second++) {
                if (compete(block.edges().get(first), block.edges().get(second), apart)) {
                    conflicts[first] |= 1L << second;
                    conflicts[second] |= 1L << first;
                }
            }
        }
        return conflicts;
    }

    /**
     * The edge variables whose edges have to be listed one by one: those that are {@code used}, and any that conflicts
     * with a listed variable or with one of other types or direction. For the rest it is enough to count how many
     * variables lie on the same two nodes.
     */
    static long listed(QueryBlock block, long[] conflicts, long used) {
        long listed = used;
        for (long before = ~used; before != listed; ) {
            before = listed;
            for (int first = 0; first < conflicts.length; first++) {
                for (long rest = conflicts[first]; rest != 0; rest &= rest - 1) {
                    int second = Long.numberOfTrailingZeros(rest);
                    if ((listed >>> second & 1) != 0
                            || !areAlike(block.edges().get(first), block.edges().get(second))) {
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
    static int[] mustDiffer(QueryBlock block, Statistics statistics) {
        int[] apart = new int[block.nodes().size()];
        for (Edge edge : block.ownEdges()) {
            if (statistics.loops(edge.types()) == 0) {
                apart[edge.source()] |= 1 << edge.target();
                apart[edge.target()] |= 1 << edge.source();
            }
        }
        for (Condition condition : block.conditions()) {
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
        return Arrays.stream(VariableSet.of(variables)).allMatch(variable -> (apart[variable] & variables) == 0);
    }
}
