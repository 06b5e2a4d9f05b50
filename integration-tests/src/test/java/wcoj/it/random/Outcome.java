package wcoj.it.random;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.api.exceptions.Status;

/** What a client is told: rows, or a status code with a message. */
record Outcome(List<Map<String, Object>> rows, String status, String message) {
    private static final String SUCCESS = "success";

    static Outcome of(Supplier<List<Map<String, Object>>> query) {
        try {
            return new Outcome(query.get(), SUCCESS, "");
        } catch (RuntimeException e) {
            return new Outcome(List.of(), statusOf(e), String.valueOf(e.getMessage()));
        }
    }

    private static String statusOf(RuntimeException error) {
        if (error instanceof QueryExecutionException embedded) {
            return embedded.getStatusCode();
        }
        if (error instanceof Neo4jException overBolt) {
            return overBolt.code();
        }
        return error instanceof Status.HasStatus coded
                ? coded.status().code().serialize()
                : Status.General.UnknownError.code().serialize();
    }

    boolean failed() {
        return !status.equals(SUCCESS);
    }

    @Override
    public String toString() {
        return failed() ? status + ": " + message.lines().findFirst().orElse("") : rows.size() + " rows";
    }
}
