package wcoj.procedures.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.compile.Output;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Step;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.Seeks;
import wcoj.procedures.run.Statement.Reading;
import wcoj.procedures.syntax.Expression;

/** When Neo4j would be as fast as the index. Each method gives the reason for that, or null. */
final class Choice {
    /** Neo4j is through with this many rows in well under a millisecond. */
    private static final int FEW_ROWS = 2000;

    /** Handing a row to Neo4j costs about as much as this many steps of its own plan. */
    private static final int HANDOVER_COST = 3;

    /** Shorter paths are hardly more than the relationships that a search would visit. */
    private static final int PRUNED_FROM = 3;

    private Choice() {}

    /** What can be told without looking at the graph. */
    static @Nullable String byShape(Program program, Reading reading, Host host, long matchesWanted) {
        Output output = reading.output();
        if (searchesBreadthFirst(reading, program)) {
            return "only the ends of the paths matter, which Neo4j finds without listing them";
        }
        if (output.limit() != null
                && !output.order().isEmpty()
                && !output.counts()
                && new Seeks(reading.skeleton(), host)
                        .givesOrderOf(output.values().get(output.order().get(0).value()))) {
            return "an index of Neo4j's gives the order, so it can stop at the limit";
        }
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

    /**
     * Whether Neo4j can prune a long step, visiting each node a few times where a join would list every path. It can if
     * repeated rows do not matter, nothing looks at a path as a whole, and no other step competes for its relationships.
     */
    private static boolean searchesBreadthFirst(Reading reading, Program program) {
        Skeleton skeleton = reading.skeleton();
        return skeleton.routes().stream().noneMatch(route -> isRead(route.name(), reading))
                && skeleton.steps().stream()
                        .anyMatch(step -> step.relationship().maxLength() >= PRUNED_FROM
                                && (!program.isCyclic() || isAloneAndShort(step, skeleton))
                                && !isRead(step.relationship().name(), reading))
                && reading.output().mayIgnoreRepeats();
    }

    /** Neo4j prunes between two bound nodes only with a lower bound of at most one. */
    private static boolean isAloneAndShort(Step step, Skeleton skeleton) {
        return step.relationship().minLength() <= 1
                && skeleton.steps().stream()
                                .filter(other -> other.clause() == step.clause())
                                .count()
                        == 1;
    }

    /** A condition on each element does not count: Neo4j applies it as it goes. */
    private static boolean isRead(String listOrPath, Reading reading) {
        return reading.output().reads(listOrPath)
                || reading.skeleton().filters().stream()
                        .map(Skeleton.Filter::phrase)
                        .anyMatch(filter -> filter.names().contains(listOrPath)
                                && !(filter.expression() instanceof Expression.ForAll all
                                        && all.list().equals(new Expression.Variable(listOrPath))));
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
