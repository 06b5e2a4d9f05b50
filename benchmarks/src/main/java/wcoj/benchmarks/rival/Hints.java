package wcoj.benchmarks.rival;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;

/**
 * Finds the join orders on which Kuzu is fastest. Every order that adds one node at a time, with a multi-way join
 * wherever it closes a cycle, is tried once for each pattern, on a sample of the first graph that needs it.
 */
public final class Hints {
    private static final int SAMPLE_EDGES = 15_000;
    private static final int SHORTLIST = 2;
    /** A pattern with more nodes has so many orders that the first edge is scanned in its own direction only. */
    private static final int SMALL = 4;
    /** An order that takes this many times the best so far is dropped. */
    private static final double SLACK = 1.3;

    private static final double FIRST_LIMIT_MILLIS = 500;

    private final Installer installer;
    private final int threads;
    private final Map<Shape, List<String>> shortlists = new HashMap<>();

    public Hints(Installer installer, int threads) {
        this.installer = installer;
        this.threads = threads;
    }

    /** The most promising hints, best first. A graph with types is not sampled, since its relations are small. */
    public List<String> shortlist(Shape shape, Graph graph, Kuzu loaded) throws IOException {
        List<String> shortlist = shortlists.get(shape);
        if (shortlist == null) {
            shortlist = graph.types().size() > 1 ? audition(shape, loaded) : List.of();
            // Where no order finishes in time, a smaller sample still ranks them.
            for (int edges = SAMPLE_EDGES; shortlist.isEmpty() && edges > 100; edges /= 4) {
                try (Kuzu sample = new Kuzu(installer, graph.sample(edges), threads)) {
                    shortlist = audition(shape, sample);
                }
            }
            shortlists.put(shape, shortlist);
        }
        return shortlist;
    }

    private static List<String> audition(Shape shape, Kuzu kuzu) {
        Map<String, Double> times = new LinkedHashMap<>();
        double limit = FIRST_LIMIT_MILLIS;
        for (String hint : all(shape)) {
            Trial trial = kuzu.trial(shape, Aggregate.COUNT, hint);
            for (Trial.Sample sample : trial.run(limit).stream().toList()) {
                times.put(hint, sample.millis());
                limit = Math.min(limit, SLACK * sample.millis());
            }
        }
        return times.keySet().stream()
                .sorted(Comparator.comparingDouble(times::get))
                .limit(SHORTLIST)
                .toList();
    }

    /** One hint for each connected order, but for those that a symmetry of the pattern makes equal. */
    static List<String> all(Shape shape) {
        Set<Set<String>> seen = new HashSet<>();
        return shape.connectedOrders().stream()
                .filter(order -> order.size() <= SMALL || startsForwards(shape, order))
                .filter(order -> seen.add(byPosition(shape, order)))
                .map(order -> hint(shape, order))
                .toList();
    }

    private static boolean startsForwards(Shape shape, List<String> order) {
        return shape.steps().stream()
                .anyMatch(step -> step.from().equals(order.get(0)) && step.to().equals(order.get(1)));
    }

    private static Set<String> byPosition(Shape shape, List<String> order) {
        return shape.steps().stream()
                .map(step -> {
                    int from = order.indexOf(step.from());
                    int to = order.indexOf(step.to());
                    return shape.directed() || from < to ? from + step.type() + to : to + step.type() + from;
                })
                .collect(Collectors.toSet());
    }

    private static String hint(Shape shape, List<String> order) {
        String tree = order.get(0);
        for (int i = 1; i < order.size(); i++) {
            String node = order.get(i);
            List<String> bound = order.subList(0, i);
            List<String> edges = IntStream.range(0, shape.steps().size())
                    .filter(step -> shape.steps().get(step).joins(node, bound))
                    .mapToObj(step -> "e" + step)
                    .toList();
            String join = edges.size() == 1 ? " JOIN " : " MULTI_JOIN ";
            tree = "((" + tree + join + String.join(join, edges) + ") JOIN " + node + ")";
        }
        return "HINT " + tree;
    }
}
