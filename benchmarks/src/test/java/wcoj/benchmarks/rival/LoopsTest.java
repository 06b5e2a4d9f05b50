package wcoj.benchmarks.rival;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import wcoj.benchmarks.data.Generated;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Graph.Edge;
import wcoj.benchmarks.data.Shape;

class LoopsTest {
    @Test
    void agreeWithBindingOneEdgeAtATime() {
        for (int seed = 0; seed < 60; seed++) {
            Graph graph = random(new Random(seed), 7);
            Loops loops = Loops.of(graph).orElseThrow();
            for (Shape shape : Shape.SUITE) {
                assertThat(count(loops, shape))
                        .as("%s, seed %d", shape.name(), seed)
                        .isEqualTo(naive(graph, shape, Map.of(), new ArrayList<>()));
            }
        }
    }

    @Test
    void countCliquesWhoseRowsTakeSeveralWords() {
        List<Edge> edges = new ArrayList<>();
        for (int a = 0; a < 130; a++) {
            for (int b = 0; b < a; b++) {
                edges.add(new Edge(a, b));
            }
        }
        assertThat(count(Loops.of(graph(130, edges)).orElseThrow(), Shape.SUITE.get(4)))
                .isEqualTo(130L * 129 * 128 * 127 / 24);
    }

    @Test
    void declineParallelEdges() {
        assertThat(Loops.of(graph(2, List.of(new Edge(0, 1), new Edge(0, 1))))).isEmpty();
    }

    @Test
    void copiesAndShufflingKeepTheCount() {
        Graph block = Generated.skewed(1000, 1);
        Graph copies = Generated.copies("copies", block, 7).shuffled();
        assertThat(Loops.of(copies).orElseThrow().cycle3())
                .isPositive()
                .isEqualTo(7 * Loops.of(block).orElseThrow().cycle3());
    }

    private static Object count(Loops loops, Shape shape) {
        return loops.trial(shape).run(1).orElseThrow().answer();
    }

    private static Graph random(Random random, int nodes) {
        double density = random.nextDouble() * 0.8;
        List<Edge> edges = new ArrayList<>();
        for (int pair = 0; pair < nodes * nodes; pair++) {
            if (random.nextDouble() < density) {
                edges.add(new Edge(pair / nodes, pair % nodes));
            }
        }
        return graph(nodes, edges);
    }

    private static Graph graph(int nodes, List<Edge> edges) {
        return new Graph("test", Collections.nCopies(nodes, new Graph.Node(List.of(), Map.of())), edges);
    }

    private static long naive(Graph graph, Shape shape, Map<String, Integer> bound, List<Edge> used) {
        if (used.size() == shape.steps().size()) {
            return 1;
        }
        Shape.Step step = shape.steps().get(used.size());
        long count = 0;
        for (Edge edge : graph.edges()) {
            if (bound.getOrDefault(step.from(), edge.source()) == edge.source()
                    && bound.getOrDefault(step.to(), edge.target()) == edge.target()
                    && !used.contains(edge)) {
                Map<String, Integer> more = new HashMap<>(bound);
                more.putAll(Map.of(step.from(), edge.source(), step.to(), edge.target()));
                used.add(edge);
                count += naive(graph, shape, more, used);
                used.remove(edge);
            }
        }
        return count;
    }
}
