package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph.Edge;
import wcoj.benchmarks.data.Shape.Step;

/**
 * Gives each step of a shape a type of its own, taken from a match that a seeded random walk finds. So every typed
 * shape has a match, and no relationship can bind twice in it.
 */
public final class Typing {
    private static final int WALKS = 2_000_000;

    private final Graph graph;
    private final Map<Integer, List<Edge>> outgoing;
    private final Map<Integer, List<Edge>> incoming;

    public Typing(Graph graph) {
        this.graph = graph;
        outgoing = graph.edges().stream().collect(Collectors.groupingBy(Edge::source));
        incoming = graph.edges().stream().collect(Collectors.groupingBy(Edge::target));
    }

    public Shape fill(Shape shape) {
        Random random = new Random(shape.name().hashCode());
        for (int i = 0; i < WALKS; i++) {
            List<String> types = walk(shape, random);
            if (types.size() == shape.steps().size()) {
                List<Step> steps = shape.steps();
                return new Shape(
                        shape.name(),
                        IntStream.range(0, steps.size())
                                .mapToObj(s -> new Step(
                                        steps.get(s).from(),
                                        types.get(s),
                                        steps.get(s).to()))
                                .toList(),
                        shape.directed());
            }
        }
        throw new IllegalStateException("Found no " + shape.name() + " of distinct types in " + graph.name());
    }

    /** The types of the steps, as far as the walk got. */
    private List<String> walk(Shape shape, Random random) {
        Map<String, Integer> bound = new HashMap<>();
        List<String> types = new ArrayList<>();
        for (Step step : shape.steps()) {
            Integer from = bound.get(step.from());
            Integer to = bound.get(step.to());
            List<Edge> choices;
            if (from == null) {
                choices = to == null ? graph.edges() : incoming.getOrDefault(to, List.of());
            } else {
                choices = outgoing.getOrDefault(from, List.of()).stream()
                        .filter(edge -> to == null || edge.target() == to)
                        .toList();
            }
            if (choices.isEmpty()) {
                break;
            }
            Edge edge = choices.get(random.nextInt(choices.size()));
            if (types.contains(edge.type())) {
                break;
            }
            types.add(edge.type());
            bound.put(step.from(), edge.source());
            bound.put(step.to(), edge.target());
        }
        return types;
    }
}
