package wcoj.procedures;

import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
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
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Handover;
import wcoj.procedures.run.Form;
import wcoj.procedures.run.Invocation;
import wcoj.procedures.run.PlanDescription;
import wcoj.procedures.run.Top;

/** The procedures that take Cypher. */
public final class QueryProcedures {
    private static final String PARAMS_AND_CONFIG = " params gives the values of $parameters. config may set limit, "
            + "unique (true: one match per subgraph), fallback (false: fail rather than let Neo4j match), "
            + "matchMode, partition, concurrency, engine and order.";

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
        return stream(
                handedOver != null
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
        return Stream.of(
                new CountResult(call(Form.COUNT, pattern, params, config).count()));
    }

    @Procedure(name = "wcoj.run", mode = Mode.READ)
    @Description("Runs a read query, with its opening MATCH clauses on the index when that helps. Each row is a map of "
            + "the query's columns: CALL wcoj.run('MATCH (a)-->()-->(a) RETURN a, count(*) AS n') YIELD row RETURN "
            + "row.n." + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<RowResult> run(
            @Name("query") @Nullable String query,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return stream(call(Form.QUERY, query, params, config).rows());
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
        return streamOf(new Top.Request(pattern, score, k, params, config)
                .rows(database, transaction, CypherVersion.optionFor(context)));
    }

    @Procedure(name = "wcoj.explain", mode = Mode.READ)
    @Description("Says which parts of patternOrQuery would run on the index and which in Neo4j, and why, without "
            + "running it. It takes the arguments of wcoj.match or wcoj.run." + PARAMS_AND_CONFIG)
    @NotThreadSafe
    public Stream<PlanDescription> explain(
            @Name("patternOrQuery") @Nullable String patternOrQuery,
            @Name(value = "params", defaultValue = "{}") @Nullable Map<String, Object> params,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return Stream.of(call(Form.EITHER, patternOrQuery, params, config).explain());
    }

    private Invocation call(
            Form form,
            @Nullable String text,
            @Nullable Map<String, Object> params,
            @Nullable Map<String, Object> config) {
        return new Invocation(database, transaction, CypherVersion.optionFor(context), form, text, params, config);
    }

    private static Stream<RowResult> stream(Cursor<MapValue> rows) {
        return streamOf(rows.map(RowResult::new));
    }

    /** Neo4j closes the stream when the result is closed or the statement ends. */
    private static <T> Stream<T> streamOf(Cursor<T> rows) {
        Spliterator<T> results = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                T row = rows.next();
                if (row != null) {
                    action.accept(row);
                }
                return row != null;
            }
        };
        return StreamSupport.stream(results, false).onClose(rows::close);
    }
}
