package wcoj.benchmarks.section;

import static wcoj.benchmarks.section.Run.ON_INDEX;
import static wcoj.benchmarks.section.Run.PATIENCE_MILLIS;

import java.io.IOException;
import java.util.Map;
import wcoj.benchmarks.data.Generated;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.host.Stores;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Timing;

/** Lets Java compile our code and Neo4j's on generated graphs, as it has in a server that is in use. */
final class WarmUp {
    /** On a tiny graph, for the way of a call. Java's better compiler takes a method after some thousand calls. */
    private static final int SHORT_CALLS = 15_000;

    /** Of those, one in so many has a text that Neo4j has yet to plan. */
    private static final int CALLS_PER_TEXT = 100;

    /** On a larger one, for the joins. */
    private static final int LONG_CALLS = 400;

    private static final int REBUILDS = 30;
    private static final double HOST_MILLIS = 1000;

    private WarmUp() {}

    static void run(Stores stores, boolean withHost) throws IOException {
        try (Database database = stores.open(Generated.skewed(200, 0))) {
            count(database, SHORT_CALLS);
        }
        try (Database database = stores.open(Generated.skewed(30_000, 0))) {
            count(database, LONG_CALLS);
            if (withHost) {
                for (Shape shape : Shape.SUITE) {
                    String query = database.planned("MATCH " + shape.cypher() + " RETURN count(*)");
                    Timing.of(database.rows(query), HOST_MILLIS, HOST_MILLIS / 2);
                }
            }
        }

        Jit.awaitIdle();
    }

    private static void count(Database database, int calls) {
        for (int i = 0; i < calls; i++) {
            if (i % (calls / REBUILDS) == 0) {
                database.rebuild();
            }
            String pattern = Shape.SUITE.get(i % Shape.SUITE.size()).cypher();
            if (i % CALLS_PER_TEXT == 0) {
                String name = "pattern" + i;
                database.value("CALL wcoj.count($" + name + ", {}, $config)", Map.of(name, pattern, "config", ON_INDEX))
                        .run(PATIENCE_MILLIS);
            }
            database.count(pattern, ON_INDEX).run(PATIENCE_MILLIS);
        }
    }
}
