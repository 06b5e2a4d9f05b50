package wcoj.procedures;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import wcoj.gremlin.script.ReadOnlyScript;
import wcoj.procedures.host.Cursor;

/** Read-only Gremlin from Cypher. */
public final class GremlinProcedure {
    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    /** One result of the traversal. */
    public record ValueResult(@Nullable Object value) {}

    @Procedure(name = "wcoj.gremlin", mode = Mode.READ)
    @Description("Yields each result of script, one read-only Gremlin traversal from g, whose cyclic patterns run on "
            + "the index. params gives its variables: CALL wcoj.gremlin(\"g.V().has('name', n).out()\", {n: 'Ann'}).")
    @NotThreadSafe
    public Stream<ValueResult> gremlin(
            @Name("script") @Nullable String script,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params) {
        if (script == null) {
            throw new IllegalArgumentException("The script must not be null");
        }
        return Results.of(() -> {
            Stream<ValueResult> results = ReadOnlyScript.run(
                            database, transaction, script, params == null ? Map.of() : params)
                    .map(ValueResult::new);
            return Cursor.over(results.iterator(), results::close);
        });
    }
}
