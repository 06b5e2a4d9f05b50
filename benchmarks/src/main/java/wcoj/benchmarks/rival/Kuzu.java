package wcoj.benchmarks.rival;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Optional;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Resource;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.measure.Trial.Sample;

/**
 * A graph in Kuzu, in memory, in a Node process that takes the times itself. Kuzu lets a relationship bind twice in a
 * match.
 */
public final class Kuzu implements AutoCloseable {
    /** Leaves the plan to Kuzu. */
    public static final String NO_HINT = "";

    private static final double LOAD_LIMIT_MILLIS = 600_000;

    private final Process process;
    private final Writer requests;
    private final BufferedReader replies;

    public Kuzu(Installer installer, Graph graph, int threads) throws IOException {
        process = new ProcessBuilder("node", "-e", Resource.text(Kuzu.class, "kuzu.js"), Integer.toString(threads))
                .directory(installer.kuzu().toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = process.outputWriter(UTF_8);
        replies = process.inputReader(UTF_8);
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
        if (ask(statement, LOAD_LIMIT_MILLIS).isEmpty()) {
            throw new Refusal(statement + " did not finish");
        }
    }

    public Trial trial(Shape shape, Aggregate aggregate, String hint) {
        String query = "MATCH " + shape.cypher(true) + " " + hint + " RETURN "
                + aggregate.expression(shape, variable -> variable + ".id");
        return limitMillis -> ask(query, limitMillis)
                .map(sample -> new Sample(Long.valueOf(sample.answer().toString()), sample.millis()));
    }

    private Optional<Sample> ask(String query, double limitMillis) {
        try {
            requests.write((long) Math.ceil(limitMillis) + " " + query + "\n");
            requests.flush();
            String line = replies.readLine();
            if (line == null) {
                throw new IOException("Kuzu ended during " + query);
            }
            String[] reply = line.split(" ", 3);
            return switch (reply[0]) {
                case "done" -> Optional.of(new Sample(reply[2], Double.parseDouble(reply[1])));
                case "stopped" -> Optional.empty();
                default -> throw new Refusal(query + ": " + line);
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
