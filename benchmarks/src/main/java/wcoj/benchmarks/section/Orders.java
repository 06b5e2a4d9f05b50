package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import wcoj.benchmarks.data.Query;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;

/** The planner's variable order against every other, each forced by the config key {@code order}. */
final class Orders {
    private static final String SUITE_GRAPH = "wiki-Vote";
    private static final double GOOD_ENOUGH = 2;
    /** An order's first run may have to plan and to fill a cache, so it gets this long beyond twice the best. */
    private static final double GRACE_MILLIS = 20;

    private static final double SCREENING_MILLIS = 10;
    private static final double FINAL_MILLIS = 150;

    private final Run run;
    private final Table table = new Table("Graph", "Pattern", "Orders", "Planner's", "Best", "Best order", "Ratio");
    private final List<Figure> ratios = new ArrayList<>();

    Orders(Run run) {
        this.run = run;
    }

    void measure() throws IOException {
        run.warmUp();
        for (Map.Entry<String, List<Query>> group : Queries.chosen(run).entrySet()) {
            try (Database database = run.stores.open(run.graph(group.getKey()))) {
                database.indexNames();
                group.getValue().stream()
                        .filter(query -> query.variables().size() > 1)
                        .forEach(query -> compare(
                                query.graph(),
                                query.name(),
                                Shape.orders(query.variables()),
                                config -> database.run(query.text(), config)));
            }
        }
        compare(SUITE_GRAPH, run.choices.hasGraph(SUITE_GRAPH) ? run.chosen(Shape.SUITE) : List.of());
        compare(Run.TYPED_GRAPH, run.typedShapes());
        run.report.table("The time with the planner's order, and with the best that can be forced.", table);
        run.report.targets(new Targets()
                .atLeast(90, "Cases within twice the best order's time, %", ratios, Orders::percentGood)
                .mean("The planner's time over the best", ratios));
    }

    private static Figure percentGood(List<Figure> ratios) {
        return Figure.of(100.0
                * ratios.stream().filter(ratio -> ratio.value() <= GOOD_ENOUGH).count()
                / ratios.size());
    }

    private void compare(String graph, List<Shape> shapes) throws IOException {
        if (shapes.isEmpty()) {
            return;
        }
        try (Database database = run.stores.open(run.graph(graph))) {
            for (Shape shape : shapes) {
                compare(graph, shape.name(), shape.connectedOrders(), config -> database.count(shape.cypher(), config));
            }
        }
    }

    /** The winner of a brief screening is timed again, so that one lucky run among many does not stand as the best. */
    private void compare(
            String graph, String name, List<List<String>> orders, Function<Map<String, Object>, Trial> trial) {
        Function<List<String>, Trial> forced = order -> {
            Map<String, Object> config = new HashMap<>(Run.ON_INDEX);
            config.put("order", order);
            return trial.apply(config);
        };
        Timing best = Timing.of(trial.apply(Run.ON_INDEX), Run.PATIENCE_MILLIS, FINAL_MILLIS);
        Object answer = best.answer().orElseThrow();
        List<String> bestOrder = List.of();
        for (List<String> order : orders) {
            Timing timing = Timing.of(forced.apply(order), 2 * best.millis() + GRACE_MILLIS, SCREENING_MILLIS);
            boolean finished = run.report.check(graph + " " + name, answer, "the order " + order, timing.answer());
            if (finished && timing.millis() < best.millis()) {
                best = timing;
                bestOrder = order;
            }
        }
        Timing planned = Timing.of(trial.apply(Run.ON_INDEX), Run.PATIENCE_MILLIS, FINAL_MILLIS);
        best = bestOrder.isEmpty()
                ? planned
                : planned.better(Timing.of(forced.apply(bestOrder), Run.PATIENCE_MILLIS, FINAL_MILLIS));
        Figure ratio = planned.warm().over(best.millis());
        ratios.add(ratio);
        String winner = best.equals(planned) ? "the planner's" : String.join(" ", bestOrder);
        run.report.progress(table.add(graph, name, orders.size(), planned.warm(), best.warm(), winner, ratio));
    }
}
