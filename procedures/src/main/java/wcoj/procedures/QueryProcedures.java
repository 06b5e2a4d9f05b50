package wcoj.procedures;

import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.call.Call;
import wcoj.procedures.call.Form;
import wcoj.procedures.call.PlanDescription;
import wcoj.procedures.call.Top;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Handover;

/** The procedures that take Cypher. */
public final class QueryProcedures {
    private static final String PARAMS_AND_CONFIG = " params gives the values of $parameters. config may set limit, "
            + "unique (true: one match per subgraph), fallback (false: fail rather than let Neo4j match), "
            + "strict (true: the same for every pattern of the query), matchMode, partition, concurrency, engine and order.";

    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    @Context
    public ProcedureCallContext context;

    public record RowResult(MapValue row) {}

    public record CountResult(long count) {}

    @Procedure(name = "wcoj.match", mode = Mode.READ)
    @Description("Streams the rows of MATCH pattern RETURN *, each as a map from variable to value. The pattern may "
            + "have a WHERE: CALL wcoj.match('(a)-->(b)-->(a) WHERE a.id = $id', {id: 7}) YIELD row RETURN row.b."
            + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<RowResult> match(
            @Name("pattern") @Nullable String pattern,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        Cursor<MapValue> handedOver = Handover.claim(pattern);
        return rows(() -> handedOver != null
                ? handedOver
                : call(Form.MATCH, pattern, params, config).rows());
    }

    @Procedure(name = "wcoj.count", mode = Mode.READ)
    @Description("Counts the rows of MATCH pattern without building them. The pattern may have a WHERE: CALL "
            + "wcoj.count('(a)-->(b)-->(c)-->(a)')." + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<CountResult> count(
            @Name("pattern") @Nullable String pattern,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return Results.one(
                () -> new CountResult(call(Form.COUNT, pattern, params, config).count()));
    }

    @Procedure(name = "wcoj.run", mode = Mode.READ)
    @Description("Runs a read query, with its patterns on the index when that helps. Each row is a map of "
            + "the query's columns: CALL wcoj.run('MATCH (a)-->()-->(a) RETURN a, count(*) AS n') YIELD row RETURN "
            + "row.n." + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<RowResult> run(
            @Name("query") @Nullable String query,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return rows(() -> call(Form.QUERY, query, params, config).rows());
    }

    @Procedure(name = "wcoj.top", mode = Mode.READ)
    @Description("Yields the k rows of MATCH pattern with the highest score, best first, or the lowest with "
            + "{ascending: true}. The score is a Cypher expression: CALL wcoj.top('(a)-[r]->(b)-[s]->(a)', "
            + "'r.amount + s.amount', 10)." + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<Top.Scored> top(
            @Name("pattern") @Nullable String pattern,
            @Name("score") @Nullable String score,
            @Name("k") @Nullable Long k,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return Results.of(() -> new Top.Request(pattern, score, k, params, config)
                .rows(database, transaction, CypherVersion.optionFor(context)));
    }

    @Procedure(name = "wcoj.explain", mode = Mode.READ)
    @Description("Says which parts of patternOrQuery would run on the index and which in Neo4j, and why, without "
            + "running it, and gives the warnings that Neo4j has about it. It takes the arguments of wcoj.match or wcoj.run."
            + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<PlanDescription> explain(
            @Name("patternOrQuery") @Nullable String patternOrQuery,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return Results.one(
                () -> call(Form.EITHER, patternOrQuery, params, config).explain());
    }

    private Call call(
            Form form,
            @Nullable String text,
            @Nullable Map<String, Object> params,
            @Nullable Map<String, Object> config) {
        return Call.of(database, transaction, CypherVersion.optionFor(context), form, text, params, config);
    }

    private static Stream<RowResult> rows(Supplier<Cursor<MapValue>> open) {
        return Results.of(() -> open.get().map(RowResult::new));
    }
}
