package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.core.memory.QueryMemory;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Evaluation;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Formula;
import wcoj.core.structure.qdag.Points;
import wcoj.core.structure.qdag.Quadtree;
import wcoj.core.structure.qdag.Ranked;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Weights;
import wcoj.core.structure.rank.RangeMaximum;
import wcoj.core.structure.rank.Score;

/** The comparisons of Gómez (2025) on the shapes of WGPB: tree forms, strategies, and lazy against eager. No host. */
final class Qdags {
    private static final int FIRST = 1000;
    private static final int BEST = 10;
    private static final double LIMIT_MILLIS = 400;
    private static final double BUDGET_MILLIS = 20;

    private final Run run;
    private final Graph graph;
    private final List<Shape> shapes;
    private final Map<List<Object>, Relation> relations = new HashMap<>();

    /** One type's pairs, each with a random weight. */
    private record Relation(Quadtree tree, RangeMaximum weights) {}

    /** A shape as a join, and the sum of its edges' weights. */
    private record Question(Formula formula, Score score, List<Weights> weights) {}

    private record Way(String name, Form form, BiFunction<Evaluation, Question, Object> answer) {}

    private record Cost(Timing timing, long cells, long bytes) {}

    private Qdags(Run run, List<Shape> shapes) throws IOException {
        this.run = run;
        this.shapes = shapes;
        graph = run.graph(Run.TYPED_GRAPH);
    }

    static void measure(Run run) throws IOException {
        List<Shape> shapes = run.typedShapes();
        if (shapes.isEmpty()) {
            return;
        }
        Qdags qdags = new Qdags(run, shapes);
        List<Way> gradual = new ArrayList<>();
        List<Way> ranked = new ArrayList<>();
        for (Form form : Form.values()) {
            gradual.add(new Way(form + " Morton order", form, (evaluation, question) -> pull(evaluation.points())));
            gradual.add(new Way(
                    form + " Morton order, then density",
                    form,
                    (evaluation, question) -> pull(evaluation.adaptive(Estimator.DENSITY))));
            for (Strategy strategy : Strategy.values()) {
                String name = form + " " + words(strategy);
                ranked.add(new Way(name, form, (evaluation, question) -> best(evaluation, question, strategy)));
                for (Estimator estimator : Estimator.values()) {
                    gradual.add(new Way(
                            name + ", " + words(estimator),
                            form,
                            (evaluation, question) -> pull(evaluation.gradual(strategy, estimator))));
                }
            }
        }
        qdags.compare("The first " + FIRST + " tuples", gradual);
        qdags.compare("The " + BEST + " best tuples by a sum of random weights", ranked);
        qdags.compare(
                "The first " + FIRST + " tuples, pulled lazily or read from the whole result",
                List.of(
                        new Way("Lazy", Form.LOUDS, (evaluation, question) -> pull(evaluation.points())),
                        new Way("Eager", Form.LOUDS, Qdags::eager)));
        qdags.sizes();
    }

    private static int pull(Points points) {
        int found = 0;
        while (found < FIRST && points.next()) {
            found++;
        }
        return found;
    }

    private static Object best(Evaluation evaluation, Question question, Strategy strategy) {
        return evaluation.top(BEST, question.score(), question.weights(), strategy).stream()
                .map(Ranked::score)
                .toList();
    }

    private static Object eager(Evaluation evaluation, Question question) {
        String[] attributes = question.formula().attributes().toArray(String[]::new);
        return pull(new Evaluation(Formula.of(evaluation.materialize(Form.LOUDS), attributes)).points());
    }

    private void compare(String caption, List<Way> ways) {
        List<String> titles = new ArrayList<>(List.of("Shape"));
        IntStream.rangeClosed(1, ways.size()).forEach(number -> titles.add("Way " + number));
        Table times = new Table(titles);
        List<List<Cost>> costs = new ArrayList<>();
        for (Shape shape : shapes) {
            List<Cost> row = ways.stream().map(way -> cost(shape, way)).toList();
            List<Object> answers = row.stream()
                    .flatMap(cost -> cost.timing().answer().stream())
                    .distinct()
                    .toList();
            if (answers.size() > 1) {
                run.report.fail(caption + " of " + shape.name() + " differ between the ways: " + answers);
            }
            List<Object> cells = new ArrayList<>(List.of(shape.name()));
            row.forEach(cost -> cells.add(cost.timing().warm()));
            run.report.progress(times.add(cells));
            costs.add(row);
        }
        Table means = new Table("Way", "", "Time", "Cells opened", "Working KiB");
        for (int i = 0; i < ways.size(); i++) {
            int way = i;
            List<Cost> column = costs.stream().map(row -> row.get(way)).toList();
            means.add(
                    way + 1,
                    ways.get(way).name(),
                    mean(column, cost -> cost.timing().millis()),
                    mean(column, Cost::cells),
                    mean(column, cost -> cost.bytes() / 1024.0));
        }
        run.report.table(caption + ": geometric means over the shapes.", means);
        run.report.table("The times of each shape.", times);
    }

    private static Figure mean(List<Cost> costs, Function<Cost, Number> measure) {
        return Figure.geometricMean(costs.stream()
                .map(cost -> new Figure(
                        measure.apply(cost).doubleValue(),
                        cost.timing().answer().isEmpty()))
                .toList());
    }

    private Cost cost(Shape shape, Way way) {
        Question question = question(shape, way.form());
        Evaluation[] last = new Evaluation[1];
        AtomicBoolean stopped = new AtomicBoolean();
        Trial trial = Trial.stoppable(
                () -> {
                    last[0] = new Evaluation(question.formula(), QueryMemory.UNTRACKED, () -> {
                        if (stopped.get()) {
                            throw new CancellationException();
                        }
                    });
                    return way.answer().apply(last[0], question);
                },
                () -> stopped.set(true));
        Timing timing = Timing.of(
                limit -> {
                    stopped.set(false);
                    return trial.run(limit);
                },
                LIMIT_MILLIS,
                BUDGET_MILLIS);
        return new Cost(timing, last[0].visited(), last[0].peakBytes());
    }

    private Question question(Shape shape, Form form) {
        List<Formula> operands = new ArrayList<>();
        List<Weights> weights = new ArrayList<>();
        for (Shape.Step step : shape.steps()) {
            Relation relation = relation(step.type(), form);
            Formula.Stored stored = Formula.of(relation.tree(), step.from(), step.to());
            weights.add(new Weights.OfTuples(operands.size(), stored, relation.weights()));
            operands.add(stored);
        }
        Score sum = IntStream.range(0, operands.size())
                .<Score>mapToObj(Score.Slot::new)
                .reduce(Score.Sum::new)
                .orElseThrow();
        return new Question(new Formula.And(operands), sum, weights);
    }

    private Relation relation(String type, Form form) {
        return relations.computeIfAbsent(List.of(type, form), key -> {
            int[] pairs = graph.edges().stream()
                    .filter(edge -> edge.type().equals(type))
                    .flatMapToInt(edge -> IntStream.of(edge.source(), edge.target()))
                    .toArray();
            Quadtree tree = Quadtree.of(form, 2, pairs);
            return new Relation(
                    tree,
                    new RangeMaximum(
                            new Random(type.hashCode()).doubles(tree.size()).toArray()));
        });
    }

    private void sizes() {
        Table table = new Table("Form", "Bytes", "Bytes per pair");
        for (Form form : Form.values()) {
            List<Quadtree> trees = graph.types().stream()
                    .map(type -> relation(type, form).tree())
                    .toList();
            long bytes = trees.stream().mapToLong(Quadtree::bytes).sum();
            table.add(
                    form,
                    bytes,
                    Figure.ratio(bytes, trees.stream().mapToLong(Quadtree::size).sum()));
        }
        run.report.table("The trees of all types of " + Run.TYPED_GRAPH + ".", table);
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
