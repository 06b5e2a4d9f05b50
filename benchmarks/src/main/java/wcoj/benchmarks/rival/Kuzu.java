package wcoj.benchmarks.rival;

import java.io.IOException;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Resource;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;

/**
 * A graph in Kuzu, in memory, in a Node process that takes the times itself. Kuzu lets a relationship bind twice in a
 * match.
 */
public final class Kuzu implements AutoCloseable {
    /** Leaves the plan to Kuzu. */
    public static final String NO_HINT = "";

    private static final double LOAD_LIMIT_MILLIS = 600_000;

    private final Peer peer;

    public Kuzu(Installer installer, Graph graph, int threads) throws IOException {
        peer = new Peer(
                "Kuzu",
                new ProcessBuilder("node", "-e", Resource.text(Kuzu.class, "kuzu.js"), Integer.toString(threads))
                        .directory(installer.kuzu().toFile())
                        .redirectError(ProcessBuilder.Redirect.INHERIT));
        try (Csv csv = new Csv()) {
            load("CREATE NODE TABLE Node(id INT64 PRIMARY KEY)");
            load("COPY Node FROM " + literal(csv.nodes(graph)));
            for (String type : graph.types()) {
                String table = "`" + type.replace("`", "``") + "`";
                load("CREATE REL TABLE " + table + "(FROM Node TO Node)");
                load("COPY " + table + " FROM " + literal(csv.edges(graph, type)));
            }
        }
    }

    private static String literal(String text) {
        return "'" + text.replaceAll("['\\\\]", "\\\\$0") + "'";
    }

    private void load(String statement) {
        if (peer.ask(statement, LOAD_LIMIT_MILLIS).isEmpty()) {
            throw new Refusal(statement + " did not finish");
        }
    }

    public Trial trial(Shape shape, Aggregate aggregate, String hint) {
        String query = "MATCH " + shape.cypher(true) + " " + hint + " RETURN "
                + aggregate.expression(shape, variable -> variable + ".id");
        return limitMillis -> peer.count(query, limitMillis);
    }

    @Override
    public void close() {
        peer.close();
    }
}
