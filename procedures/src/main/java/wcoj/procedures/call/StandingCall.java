package wcoj.procedures.call;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.evaluate.Slots;
import wcoj.procedures.host.Host;
import wcoj.procedures.pattern.MatchMode;

/** The text, the parameters and the config of {@code wcoj.watch} or {@code wcoj.pending}, checked. */
public record StandingCall(String text, MatchMode mode, boolean unique, Interpreter interpreter) {
    /**
     * Throws if any of them is bad. Null stands for an empty map.
     *
     * @param version the option that selects the caller's version of Cypher, or empty
     */
    public static StandingCall of(
            GraphDatabaseService database,
            Transaction transaction,
            String version,
            @Nullable String text,
            @Nullable Map<String, Object> parameters,
            @Nullable Map<String, Object> config) {
        Config checked = Config.of(Objects.requireNonNullElse(config, Map.of())).unranked();
        if (checked.engine() == null
                || checked.limit() < Long.MAX_VALUE
                || checked.share().of() > 1) {
            throw new IllegalArgumentException(
                    "The config of a watch may set matchMode and unique, but not limit, partition or the engine 'host'");
        }
        if (text == null) {
            throw new IllegalArgumentException("The pattern or query must not be null");
        }
        Statement statement = Statement.of(text, Form.EITHER, version, false);
        Host host = new Host(
                database,
                transaction,
                statement.source(),
                statement.header(),
                Objects.requireNonNullElse(parameters, Map.of()));
        statement.check(host);
        Interpreter interpreter =
                Environment.of(host, null, new Slots(List.of())).interpreter();
        return new StandingCall(text, checked.matchMode(), checked.unique(), interpreter);
    }
}
