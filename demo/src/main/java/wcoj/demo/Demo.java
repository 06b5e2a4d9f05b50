package wcoj.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import wcoj.demo.columns.Column;
import wcoj.demo.edges.EdgeList;
import wcoj.demo.edges.EdgeList.Edge;
import wcoj.demo.edges.EdgeListException;

/** {@code bin/demo}, whose help describes the arguments. */
public final class Demo {
    static final int AGREED = 0;
    static final int DIFFERED = 1;
    static final int BAD_INPUT = 2;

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
        Options options;
        try {
            options = Options.parse(arguments);
        } catch (IllegalArgumentException wrong) {
            err.println(wrong.getMessage());
            return BAD_INPUT;
        }
        EdgeList list;
        try {
            list = EdgeList.read(options.file(), options.conventions());
        } catch (EdgeListException | IOException unreadable) {
            err.println(options.file() + ": " + unreadable.getMessage());
            return BAD_INPUT;
        }
        out.printf("Read %s: %s.%n", options.file(), list.reading());
        list.notes().forEach(note -> out.println("  " + note));
        list.columns().forEach(column -> out.printf("  property %s: %s%n", column.key(), column.reading()));
        for (Column column : list.columns()) {
            if (column.kind() == Column.Kind.UNCLEAR && options.question().reads(column.key())) {
                err.printf("%s: the query needs %s, which was %s%n", options.file(), column.key(), column.reading());
                return BAD_INPUT;
            }
        }
        Replay replay = options.watches() ? Replay.of(list, options.question()) : null;
        if (options.watches() && replay == null) {
            err.println(options.file() + ": --watch needs a column of times, with a title such as time or date");
            return BAD_INPUT;
        }
        try (ScratchDatabase database = start(out)) {
            if (replay != null) {
                replay.run(database.service(), out);
                return AGREED;
            }
            return ask(options, list, database.service(), out) ? AGREED : DIFFERED;
        } catch (QueryExecutionException invalid) {
            err.println(invalid.getMessage());
            return BAD_INPUT;
        } catch (FileSystemException unwritable) {
            err.println("Cannot write " + unwritable.getMessage());
            return BAD_INPUT;
        }
    }

    /** Returns whether wcoj and Neo4j agreed. The picture comes first, for the whole answer may take long. */
    private static boolean ask(Options options, EdgeList list, GraphDatabaseService database, PrintStream out)
            throws IOException {
        Question question = options.question();
        Comparison comparison = new Comparison(database, "name", out);
        Path picture = options.picture();
        Drawing drawing = picture == null ? null : new Drawing(picture, list.columns());
        load(list, drawing, database, out);
        comparison.warn(question.text());
        if (drawing != null) {
            drawing.draw(question, database, out);
        }
        if (question.isQuery()) {
            comparison.query("Your graph", question.text());
        } else {
            comparison.pattern("Your graph", question.text());
        }
        return comparison.agreed();
    }

    private static ScratchDatabase start(PrintStream out) throws IOException {
        out.println("Starting Neo4j with the plugin.");
        return new ScratchDatabase();
    }

    private static void load(EdgeList list, @Nullable Drawing drawing, GraphDatabaseService database, PrintStream out) {
        try (Loader loader = new Loader(database, out)) {
            list.edges().stream()
                    .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                    .distinct()
                    .forEach(name -> loader.node(name, "Node").setProperty("name", name));
            for (int row = 0; row < list.edges().size(); row++) {
                Edge edge = list.edges().get(row);
                Relationship relationship = loader.relate(edge.source(), edge.type(), edge.target());
                for (Column column : list.columns()) {
                    column.values().get(row).ifPresent(value -> relationship.setProperty(column.key(), value));
                }
                if (drawing != null) {
                    drawing.remember(relationship, row);
                }
            }
            loader.finish();
        }
    }
}
