package wcoj.core.graph.engine;

import java.util.List;
import java.util.Random;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.PatternBuilder;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;

/**
 * Joins on a small generated graph, which make Java load and compile the planner, the decoders and the kernels. They
 * take about a megabyte, outside any budget, and run on the caller's thread alone.
 */
public final class SampleJoins {
    private static final int NODES = 1500;
    private static final int EDGES_PER_NODE = 8;
    private static final int ROUNDS = 3;

    /** Each pair of letters is an edge: a triangle, a 3-cycle, a 4-cycle, a diamond and a 4-clique. */
    private static final List<String> SHAPES =
            List.of("ab bc ac", "ab bc ca", "ab bc cd da", "ab bc ac bd cd", "ab bc ac bd cd ad");

    private SampleJoins() {}

    /**
     * Returns the number of matches that they found.
     *
     * @param check throws to stop them
     */
    public static long run(Runnable check) {
        Options options = Options.DEFAULT.withCancellation(check);
        long matches = 0;
        try (Workers workers = new Workers(1);
                GraphIndex index = graph(check)) {
            for (int round = 0; round < ROUNDS; round++) {
                index.account().dropCaches();
                Matcher matcher = new Matcher(index, workers);
                for (String shape : SHAPES) {
                    check.run();
                    matches += matcher.join(index.snapshot(), pattern(shape), Arguments.NONE, options)
                            .count();
                }
                matches += list(matcher.join(index.snapshot(), pattern(SHAPES.get(round)), Arguments.NONE, options));
            }
        }
        return matches;
    }

    private static long list(Join join) {
        long rows = 0;
        try (Matches matches = join.matches(Variables.first(3, 1))) {
            while (matches.next()) {
                rows += matches.weight();
            }
        }
        return rows;
    }

    /** The low ids are hubs. */
    private static GraphIndex graph(Runnable check) {
        Random random = new Random(1);
        try (GraphIndex.Builder builder =
                GraphIndex.builder(MemoryBudget.unlimited().open())) {
            int id = 0;
            for (int node = 0; node < NODES; node++) {
                builder.addLabel(node, 0);
                for (int i = 0, other = 0; i < EDGES_PER_NODE; i++) {
                    other += 1 + random.nextInt(4 << i);
                    boolean outwards = random.nextBoolean();
                    builder.addEdge(id++, outwards ? node : other, 0, outwards ? other : node);
                }
            }
            return builder.build(check);
        }
    }

    private static Pattern pattern(String shape) {
        PatternBuilder pattern = new PatternBuilder();
        shape.chars().filter(Character::isLetter).distinct().forEach(name -> pattern.addNode(Character.toString(name)));
        for (String edge : shape.split(" ", -1)) {
            pattern.addEdge(new Edge(
                    edge, edge.charAt(0) - 'a', edge.charAt(1) - 'a', Edge.Orientation.DIRECTED, Types.of(0), 0));
        }
        return pattern.build();
    }
}
