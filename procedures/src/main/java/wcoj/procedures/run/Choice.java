package wcoj.procedures.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.engine.Explanation;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.compile.Output;
import wcoj.procedures.compile.Program;

/** When Neo4j would be as fast as the index. Each method gives the reason for that, or null. */
final class Choice {
    /** Neo4j is through with this many rows in well under a millisecond. */
    private static final int FEW_ROWS = 2000;

    /** Handing a row to Neo4j costs about as much as this many steps of its own plan. */
    private static final int HANDOVER_COST = 3;

    private Choice() {}

    /** What can be told without looking at the graph. */
    static @Nullable String byShape(Program program, Output output, long matchesWanted) {
        if (program.isCyclic()) {
            return null;
        }
        if (matchesWanted <= FEW_ROWS) {
            return "the pattern has no cycle and few rows are wanted, so Neo4j is as fast";
        }
        if (program.branches().size() != 1) {
            return null;
        }
        Pattern pattern = program.branches().get(0).pattern();
        boolean unfiltered =
                pattern.conditions().isEmpty() && program.leftovers().isEmpty();
        if (pattern.edges().isEmpty() && !(unfiltered && output.streams())) {
            return "the pattern has no relationship to join";
        }
        return unfiltered && output.isTotal() && isCounted(pattern) ? "Neo4j keeps this count" : null;
    }

    /** What takes estimates, for a pattern without a cycle. {@code handsOver} says whether Neo4j gets every row. */
    static @Nullable String bySize(List<Explanation> branches, boolean handsOver) {
        double steps = branches.stream().mapToDouble(Explanation::pairwiseRows).sum();
        double rows = branches.stream().mapToDouble(Explanation::estimatedRows).sum();
        if (Math.max(steps, rows) <= FEW_ROWS) {
            return "the pattern has no cycle and is small, so Neo4j is as fast";
        }
        return handsOver && steps < HANDOVER_COST * rows
                ? "the pattern has no cycle and Neo4j needs every row, so it is as fast on its own"
                : null;
    }

    /** Whether Neo4j's count store has the answer. */
    private static boolean isCounted(Pattern pattern) {
        Edge edge = pattern.edges().get(0);
        return pattern.edges().size() == 1
                && pattern.nodes().size() == 2
                && !edge.isLoop()
                && edge.orientation() == Edge.Orientation.DIRECTED
                && pattern.nodes().stream()
                                .mapToInt(node -> node.labels().size())
                                .sum()
                        <= 1;
    }
}
