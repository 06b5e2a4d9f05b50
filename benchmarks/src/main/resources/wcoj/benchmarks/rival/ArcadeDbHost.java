import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.RID;
import com.arcadedb.engine.ComponentFile.MODE;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.query.sql.executor.Result;
import com.arcadedb.query.sql.executor.ResultSet;
import com.arcadedb.schema.Schema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Embeds ArcadeDB for the class ArcadeDb, in the protocol of the class Peer. It is run from this source, because
 * ArcadeDB needs a newer Java than the build does.
 *
 * <p>With the arguments FOLDER and FILE, it imports the file and ends. With FOLDER alone, it answers queries.
 */
public final class ArcadeDbHost {
    private static final int RECORDS_PER_COMMIT = 50_000;

    public static void main(String[] arguments) throws IOException {
        PrintStream replies = System.out;
        System.setOut(System.err);
        try (DatabaseFactory factory = new DatabaseFactory(arguments[0]);
                Database database = arguments.length > 1 ? factory.create() : factory.open(MODE.READ_ONLY)) {
            if (arguments.length > 1) {
                load(database, Files.readAllLines(Path.of(arguments[1])));
            } else {
                serve(database, replies);
            }
        }
        System.exit(0);
    }

    /** Fields are separated by tabs: "node TYPE SUPERTYPE..." or "edge TYPE SOURCE TARGET", by the nodes' positions. */
    private static void load(Database database, List<String> lines) {
        Schema schema = database.getSchema();
        for (String line : lines) {
            String[] fields = line.split("\t");
            if (fields[0].equals("edge")) {
                schema.getOrCreateEdgeType(fields[1]);
            } else if (!schema.existsType(fields[1])) {
                var type = schema.createVertexType(fields[1]);
                for (int i = 2; i < fields.length; i++) {
                    type.addSuperType(schema.getOrCreateVertexType(fields[i]));
                }
            }
        }
        List<RID> nodes = new ArrayList<>();
        for (int first = 0; first < lines.size(); first += RECORDS_PER_COMMIT) {
            database.begin();
            for (String line : lines.subList(first, Math.min(lines.size(), first + RECORDS_PER_COMMIT))) {
                String[] fields = line.split("\t");
                if (fields[0].equals("edge")) {
                    RID source = nodes.get(Integer.parseInt(fields[2]));
                    RID target = nodes.get(Integer.parseInt(fields[3]));
                    database.lookupByRID(source, true).asVertex().newEdge(fields[1], target);
                } else {
                    nodes.add(database.newVertex(fields[1]).save().getIdentity());
                }
            }
            database.commit();
        }
    }

    private static void serve(Database database, PrintStream replies) throws IOException {
        GraphAnalyticalView view =
                GraphAnalyticalView.builder(database).withName("all").skipPersistence().build();
        if (!view.isReady()) {
            throw new IllegalStateException("The view is " + view.getStatus(), view.getBuildError());
        }
        Executor queries = Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] request = line.split(" ", 2);
            // A query that is reported as stopped runs on, until the benchmark ends this process.
            replies.println(CompletableFuture.supplyAsync(() -> answer(database, request[1]), queries)
                    .completeOnTimeout("stopped", Long.parseLong(request[0]), TimeUnit.MILLISECONDS)
                    .join());
        }
    }

    private static String answer(Database database, String query) {
        long start = System.nanoTime();
        try (ResultSet rows = database.query("opencypher", query)) {
            Result row = rows.next();
            Object value = row.getProperty(row.getPropertyNames().iterator().next());
            return "done " + (System.nanoTime() - start) / 1e6 + " " + value;
        } catch (RuntimeException | OutOfMemoryError failure) {
            return "refused " + failure.toString().replaceAll("\\s+", " ");
        }
    }
}
