package wcoj.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import wcoj.demo.edges.EdgeList;
import wcoj.demo.edges.EdgeListException;

/** {@code bin/demo}, whose help describes the arguments. */
public final class Demo {
    static final int AGREED = 0;
    static final int DIFFERED = 1;
    static final int BAD_INPUT = 2;

    private static final String DEFAULT_PATTERN = "(a)-->(b)-->(c)-->(a)";

    private Demo() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err) throws IOException {
        if (arguments.isEmpty()) {
            try (ScratchDatabase database = start(out)) {
                return AirRoutes.tour(database.service(), out) ? AGREED : DIFFERED;
            }
        }
        if (arguments.size() > 2 || arguments.stream().anyMatch(argument -> argument.startsWith("-"))) {
            err.println("Expected at most an edge list and one pattern in quotes. See bin/demo --help.");
            return BAD_INPUT;
        }
        Path file = Path.of(arguments.get(0));
        if (!Files.exists(file)) {
            err.println(file + ": there is no such file");
            return BAD_INPUT;
        }
        EdgeList list;
        try {
            list = EdgeList.read(file);
        } catch (EdgeListException | IOException unreadable) {
            err.println(file + ": " + unreadable.getMessage());
            return BAD_INPUT;
        }
        out.printf("Read %s: %s.%n", file, list.reading());
        list.notes().forEach(note -> out.println("  " + note));
        try (ScratchDatabase database = start(out)) {
            load(list, database.service(), out);
            Comparison comparison = new Comparison(database.service(), "name", out);
            comparison.pattern("Your graph", arguments.size() == 2 ? arguments.get(1) : DEFAULT_PATTERN);
            return comparison.agreed() ? AGREED : DIFFERED;
        } catch (QueryExecutionException invalid) {
            err.println(invalid.getMessage());
            return BAD_INPUT;
        }
    }

    private static ScratchDatabase start(PrintStream out) throws IOException {
        out.println("Starting Neo4j with the plugin.");
        return new ScratchDatabase();
    }

    private static void load(EdgeList list, GraphDatabaseService database, PrintStream out) {
        try (Loader loader = new Loader(database, out)) {
            list.edges().stream()
                    .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                    .distinct()
                    .forEach(name -> loader.node(name, "Node").setProperty("name", name));
            list.edges().forEach(edge -> loader.relate(edge.source(), edge.type(), edge.target()));
            loader.finish();
        }
    }
}
