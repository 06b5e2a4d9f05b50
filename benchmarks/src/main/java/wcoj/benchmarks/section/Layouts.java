package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.core.api.Catalog;
import wcoj.core.api.Constant;
import wcoj.core.api.Layout;
import wcoj.core.api.Query;
import wcoj.core.api.Relation;

/** The experiments of Schmidt (2019) and Campos (2022) on every layout, through the Java library, on one thread. */
final class Layouts {
    private static final String TWITTER = "ego-Twitter-undirected";
    private static final int TWITTER_PAIRS = 125_000;
    private static final int INTERLEAVED_KEYS = 300_000;
    private static final int HYPERCUBE_SIDE = 50_000;
    private static final int SHAPE_LIMIT = 1000;
    private static final double BUDGET_MILLIS = 200;
    private static final double SHAPE_BUDGET_MILLIS = 40;

    private final Run run;
    private final List<Figure> loudsBytes = new ArrayList<>();
    private final List<Figure> loudsSpeeds = new ArrayList<>();

    /** Relations to build, each with these attributes, and in every order or in that one. */
    private record Input(List<String> attributes, boolean allOrders, List<List<Object[]>> relations) {}

    private record Built(List<Relation> relations, Timing timing) {
        /** For each tuple of the input, whatever the number of orders. */
        Figure bytes() {
            return Figure.ratio(
                    relations.stream().mapToLong(Relation::bytes).sum(),
                    relations.stream().mapToLong(Relation::size).sum());
        }
    }

    Layouts(Run run) {
        this.run = run;
    }

    void measure() throws IOException {
        // One Java runs all layouts, so each should find the joins compiled for all, and not the first for itself
        // alone.
        for (Layout layout : Layout.values()) {
            Query query = hypercubeQuery(build(hypercube(2000), layout).relations());
            time(query::count, BUDGET_MILLIS);
        }
        experiment(
                "interleaved",
                interleaved(),
                Optional.of(0L),
                relations -> relations.stream()
                        .map(relation -> relation.match("x"))
                        .reduce(Query::join)
                        .orElseThrow());
        experiment(
                "hypercube",
                hypercube(HYPERCUBE_SIDE),
                Optional.of(32L * HYPERCUBE_SIDE - 16),
                Layouts::hypercubeQuery);
        if (run.choices.hasGraph(TWITTER) && run.choices.hasPattern("twitter")) {
            experiment("twitter", twitter(), Optional.empty(), relations -> cycle(relations.get(0)));
        }
        shapes(run.typedShapes());
        run.report.targets(new Targets()
                .atMost(2.0 / 3, "LOUDS's bytes over the trie array's, worst case", loudsBytes, Figure::greatest)
                .atLeast(3, "The Ring's join time over LOUDS's, worst case", loudsSpeeds, Figure::least));
        LayoutEngines.measure(run);
    }

    private void experiment(String name, Input input, Optional<Long> known, Function<List<Relation>, Query> query) {
        if (!run.choices.hasPattern(name)) {
            return;
        }
        Table table = new Table("Layout", "Build", "Join", "Bytes per tuple");
        Map<Layout, Figure> bytes = new EnumMap<>(Layout.class);
        Map<Layout, Figure> times = new EnumMap<>(Layout.class);
        Optional<?> expected = known;
        for (Layout layout : Layout.values()) {
            Built built = build(input, layout);
            Timing join = time(query.apply(built.relations())::count, BUDGET_MILLIS);
            run.report.check(name + " on " + layout, join.answer().orElseThrow(), "the reference", expected);
            expected = expected.isPresent() ? expected : join.answer();
            bytes.put(layout, built.bytes());
            times.put(layout, join.warm());
            run.report.progress(table.add(layout, built.timing().warm(), join.warm(), built.bytes()));
        }
        int tuples = input.relations().stream().mapToInt(List::size).sum();
        run.report.table(
                "The %s query: %,d tuples, %,d rows.".formatted(name, tuples, (Long) expected.orElseThrow()), table);
        compare(bytes, times);
    }

    private void shapes(List<Shape> shapes) throws IOException {
        if (shapes.isEmpty()) {
            return;
        }
        List<Object[]> triples = run.graph(Run.TYPED_GRAPH).edges().stream()
                .map(edge -> new Object[] {edge.source(), edge.type(), edge.target()})
                .toList();
        Input input = new Input(List.of("s", "p", "o"), true, List.of(shuffled(triples.stream())));
        Table table = new Table(Stream.concat(
                        Stream.of("Layout", "Build", "Bytes per tuple", "Mean"),
                        shapes.stream().map(Shape::name))
                .toList());
        Map<Layout, Figure> bytes = new EnumMap<>(Layout.class);
        Map<Layout, Figure> times = new EnumMap<>(Layout.class);
        Map<Shape, Object> rows = new HashMap<>();
        for (Layout layout : Layout.values()) {
            Built built = build(input, layout);
            List<Figure> micros = new ArrayList<>();
            for (Shape shape : shapes) {
                Query query = shape.steps().stream()
                        .map(step -> built.relations().get(0).match(step.from(), new Constant(step.type()), step.to()))
                        .reduce(Query::join)
                        .orElseThrow();
                Timing join = time(() -> query.stream().limit(SHAPE_LIMIT).count(), SHAPE_BUDGET_MILLIS);
                Object answer = join.answer().orElseThrow();
                Optional<Object> before = Optional.ofNullable(rows.putIfAbsent(shape, answer));
                run.report.check(shape.name() + " on " + layout, answer, "the first layout", before);
                micros.add(Figure.of(1000 * join.millis()));
            }
            bytes.put(layout, built.bytes());
            times.put(layout, Figure.geometricMean(micros));
            List<Object> cells =
                    new ArrayList<>(List.of(layout, built.timing().warm(), built.bytes(), times.get(layout)));
            cells.addAll(micros);
            run.report.progress(table.add(cells));
        }
        run.report.table(
                "The shapes on the triples of %s in all six orders, up to %,d rows each. Joins are in microseconds, with"
                                .formatted(Run.TYPED_GRAPH, SHAPE_LIMIT)
                        + " planning and rows, and their mean is geometric.",
                table);
        compare(bytes, times);
    }

    private void compare(Map<Layout, Figure> bytes, Map<Layout, Figure> times) {
        loudsBytes.add(ratio(bytes, Layout.LOUDS, Layout.TRIE_ARRAY));
        loudsSpeeds.add(ratio(times, Layout.RING, Layout.LOUDS));
    }

    private static Figure ratio(Map<Layout, Figure> figures, Layout dividend, Layout divisor) {
        return Objects.requireNonNull(figures.get(dividend))
                .over(Objects.requireNonNull(figures.get(divisor)).value());
    }

    /** Times the building of the tries, and not the collecting of the tuples. */
    private static Built build(Input input, Layout layout) {
        List<Relation> built = new ArrayList<>();
        Trial trial = limit -> {
            Catalog catalog = new Catalog();
            List<Relation.Builder> builders = new ArrayList<>();
            for (List<Object[]> tuples : input.relations()) {
                Relation.Builder builder = catalog.define(
                                "r" + builders.size(), input.attributes().toArray(String[]::new))
                        .layout(layout);
                tuples.forEach(builder::add);
                builders.add(input.allOrders() ? builder.allOrders() : builder);
            }
            built.clear();
            return Optional.of(Trial.time(() -> {
                builders.forEach(builder -> built.add(builder.build()));
                return built.get(0).size();
            }));
        };
        return new Built(built, Timing.of(trial, Run.PATIENCE_MILLIS, BUDGET_MILLIS));
    }

    private static Timing time(Supplier<Object> work, double budgetMillis) {
        return Timing.of(Trial.of(work), Run.PATIENCE_MILLIS, budgetMillis);
    }

    /** Three sets that share no key, but whose keys take turns: the worst case of a leapfrog. */
    private static Input interleaved() {
        List<List<Object[]>> sets = IntStream.range(0, 3)
                .mapToObj(set ->
                        shuffled(IntStream.range(0, INTERLEAVED_KEYS).mapToObj(i -> new Object[] {3 * i + set})))
                .toList();
        return new Input(List.of("x"), false, sets);
    }

    /** The outline of a square. */
    private static Input hypercube(int side) {
        Stream<Object[]> points = IntStream.range(0, side)
                .boxed()
                .flatMap(i -> Stream.of(new Object[][] {{i, 0}, {side, i}, {i + 1, side}, {0, i + 1}}));
        return new Input(List.of("x", "y"), false, List.of(shuffled(points)));
    }

    /** The outline of a cube of four dimensions. Any pairwise join on the way is quadratic. */
    private static Query hypercubeQuery(List<Relation> relations) {
        return Stream.of("ab", "bc", "ac", "ad", "bd", "cd")
                .map(pair -> relations.get(0).match(pair.substring(0, 1), pair.substring(1)))
                .reduce(Query::join)
                .orElseThrow();
    }

    /** The file has no directions, so each pair of the sample stands both ways. */
    private Input twitter() throws IOException {
        Graph sample = run.graph(TWITTER).sample(TWITTER_PAIRS);
        Stream<Object[]> follows = sample.edges().stream()
                .flatMap(edge ->
                        Stream.of(new Object[][] {{edge.source(), edge.target()}, {edge.target(), edge.source()}}));
        return new Input(List.of("x", "y"), true, List.of(shuffled(follows)));
    }

    private static Query cycle(Relation follows) {
        return follows.match("x", "y").join(follows.match("y", "z")).join(follows.match("z", "x"));
    }

    private static List<Object[]> shuffled(Stream<Object[]> tuples) {
        List<Object[]> list = new ArrayList<>(tuples.toList());
        Collections.shuffle(list, new Random(1));
        return list;
    }
}
