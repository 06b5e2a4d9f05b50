package wcoj.benchmarks.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.benchmarks.data.WatchedPattern;
import wcoj.procedures.watch.Watches;

/** A watch on a database, and a consumer of it. */
public final class Watcher {
    private final GraphDatabaseService service;
    private final String name;
    private String cursor;

    /**
     * The changes of one commit.
     *
     * @param asked when the poll began, by {@link System#nanoTime}
     * @param arrived when it gave the commit's first change
     */
    public record Delivery(long transaction, long changes, long asked, long arrived) {}

    public Watcher(Database database, String name, WatchedPattern pattern, long window) {
        service = database.service();
        this.name = name;
        cursor = service.executeTransactionally(
                "CALL wcoj.watch($name, $query, {window: $window}, $config)",
                Map.of("name", name, "query", pattern.query(), "window", window, "config", pattern.config()),
                result -> result.<String>columnAs("cursor").next());
    }

    /** Reads every row of the changes since the last poll. */
    public List<Delivery> poll(double waitSeconds) {
        long asked = System.nanoTime();
        return service.executeTransactionally(
                "CALL wcoj.poll($name, $cursor, {waitSeconds: $wait})",
                Map.of("name", name, "cursor", cursor, "wait", waitSeconds),
                result -> {
                    List<Delivery> deliveries = new ArrayList<>();
                    result.accept(row -> {
                        long transaction = row.getNumber("transactionId").longValue();
                        int last = deliveries.size() - 1;
                        Delivery known = last >= 0 && deliveries.get(last).transaction() == transaction
                                ? deliveries.remove(last)
                                : new Delivery(transaction, 0, asked, System.nanoTime());
                        deliveries.add(new Delivery(transaction, known.changes() + 1, asked, known.arrived()));
                        cursor = row.getString("cursor");
                        return true;
                    });
                    return deliveries;
                });
    }

    /** Returns when the watch has followed every commit. Throws if it has had a gap. */
    public void catchUp() {
        service.executeTransactionally(
                "CALL wcoj.poll($name, $cursor, {limit: 0})", Map.of("name", name, "cursor", cursor));
    }

    /** The time that the database's watches have spent on commits so far. */
    public Watches.Effort effort() {
        catchUp();
        try (Transaction transaction = service.beginTx()) {
            return Watches.of(service, transaction).effort();
        }
    }
}
