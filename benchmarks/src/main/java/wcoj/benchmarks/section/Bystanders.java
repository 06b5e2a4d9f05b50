package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import wcoj.benchmarks.data.Generated;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;

/** What {@code server.wcoj.accelerate} costs the queries that it does not help. */
final class Bystanders {
    private static final int SIZE = 200_000;

    /** The skewed edges have their hubs among the first nodes. From here on a node has a few. */
    private static final int FIRST_ORDINARY = 10_000;

    private static final int ORDINARY_NODES = 5000;
    private static final double WARM_UP_MILLIS = 2500;
    private static final double PLANNER_WARM_UP_MILLIS = 15_000;
    private static final double MEASURED_MILLIS = 2500;
    private static final int FEWEST_TURNS = 12;
    private static final String NODE = "MATCH (a:Node {id: %s})";

    private final Run run;
    private final Database database;
    private final Table table = new Table("Query", "Off, µs", "On, µs", "On over off", "Run by");
    private int serial;

    /** The medians for one query, in microseconds. {@code ratio} is the median of those of the turns. */
    private record Times(double off, double ratio) {}

    private Bystanders(Run run, Database database) {
        this.run = run;
        this.database = database;
    }

    static void measure(Run run) throws IOException {
        run.warmUp();
        List<Graph.Node> nodes = LongStream.range(0, SIZE)
                .mapToObj(id -> new Graph.Node(List.of(Graph.LABEL), Map.of("id", id)))
                .toList();
        Graph graph = new Graph("generated", nodes, Generated.skewed(SIZE, 1).edges());
        try (Database database = run.stores.scratch(graph, true)) {
            database.indexNames();
            new Bystanders(run, database).measure();
        }
    }

    private void measure() {
        String start = NODE.formatted("$id");
        List<Figure> repeated = List.of(
                repeated("look-up", start + " RETURN a", 200),
                repeated("neighbours", start + "-[:E]->(b) RETURN b.id", 200),
                repeated("two steps", start + "-[:E]->(b)-[:E]->(c) RETURN count(c)", 20),
                repeated("scan of nodes", "MATCH (a:Node) RETURN a.id", 1),
                repeated("scan of relationships", "MATCH (a)-[r:E]->(b) RETURN a.id, b.id", 1),
                repeated("small write", start + " SET a.visits = coalesce(a.visits, 0) + 1", 20));
        // Neo4j's planner needs far longer than its operators until Java has compiled it.
        IntFunction<String> newKeys = n -> start + "-[:E]->(b) RETURN b.key" + n;
        turns(newKeys, 2, PLANNER_WARM_UP_MILLIS);
        List<Figure> fresh = List.of(
                fresh(
                        "new literals",
                        n -> NODE.formatted(idOf(n)) + "-[:E]->(b) WHERE b.id <> " + n + " RETURN b.id",
                        20),
                fresh("new variables", n -> start + "-[:E]->(b" + n + ") RETURN b" + n + ".id", 2),
                fresh("new keys", newKeys, 2));
        run.report.table(
                "The time of one query in a transaction of its own, with `server.wcoj.accelerate` off and on.", table);
        run.report.targets(new Targets()
                .atMost(
                        1,
                        "The time with the setting on, over 1.03 times that without or 5 µs more, worst case",
                        repeated,
                        Figure::greatest)
                .atMost(1.1, "On over off for texts that never repeat, worst case", fresh, Figure::greatest));
    }

    /** The share of its allowance that the query takes. */
    private Figure repeated(String name, String text, int batch) {
        Times times = compare(name, n -> text, batch);
        return Figure.of(times.ratio * times.off / Math.max(1.03 * times.off, times.off + 5));
    }

    private Figure fresh(String name, IntFunction<String> texts, int batch) {
        return Figure.of(compare(name, texts, batch).ratio);
    }

    private Times compare(String name, IntFunction<String> texts, int batch) {
        turns(texts, batch, WARM_UP_MILLIS);
        Jit.awaitIdle();
        long before = database.status("indexQueries");
        Times times = turns(texts, batch, MEASURED_MILLIS);
        run.report.progress(table.add(
                name,
                Figure.of(times.off),
                Figure.of(times.off * times.ratio),
                Figure.of(times.ratio),
                database.status("indexQueries") > before ? "wcoj" : "Neo4j"));
        return times;
    }

    /** Each turn runs a batch with the setting off and one with it on, in changing order. */
    private Times turns(IntFunction<String> texts, int batch, double millis) {
        List<Double> offs = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        long end = System.nanoTime() + (long) (millis * 1e6);
        for (int turn = 0; turn < FEWEST_TURNS || System.nanoTime() < end; turn++) {
            int first = turn * batch;
            Trial off = Trial.of(() -> runBatch(texts, first, batch));
            Trial on = database.accelerated(off);
            double earlier = millisOf(turn % 2 == 0 ? off : on);
            double later = millisOf(turn % 2 == 0 ? on : off);
            offs.add(1000 * (turn % 2 == 0 ? earlier : later) / batch);
            ratios.add(turn % 2 == 0 ? later / earlier : earlier / later);
        }
        // The later batch of a turn finds its nodes in the processor's caches, so two turns make one ratio.
        List<Double> paired = new ArrayList<>();
        for (int turn = 1; turn < ratios.size(); turn += 2) {
            paired.add(Math.sqrt(ratios.get(turn - 1) * ratios.get(turn)));
        }
        return new Times(Timing.median(offs), Timing.median(paired));
    }

    private static double millisOf(Trial trial) {
        return trial.run(Run.PATIENCE_MILLIS).orElseThrow().millis();
    }

    private long runBatch(IntFunction<String> texts, int first, int batch) {
        long rows = 0;
        for (int query = first; query < first + batch; query++) {
            try (Transaction transaction = database.service().beginTx()) {
                Result result = transaction.execute(texts.apply(serial++), Map.of("id", idOf(query)));
                for (; result.hasNext(); result.next()) {
                    rows++;
                }
                transaction.commit();
            }
        }
        return rows;
    }

    private static long idOf(long query) {
        return FIRST_ORDINARY + query % ORDINARY_NODES;
    }
}
