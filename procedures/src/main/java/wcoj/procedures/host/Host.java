package wcoj.procedures.host;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.HostQuery;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Source;

/** Runs queries for one call: in the caller's transaction and version of Cypher, with the caller's parameters. */
public final class Host {
    private final GraphDatabaseService database;
    private final Transaction transaction;
    private final Caller caller;
    private final Source source;
    private final String header;
    private final MapValue parameters;
    private final Map<String, AnyValue> computed = new HashMap<>();

    /** The {@code header} holds the options that each query of ours starts with. */
    public Host(
            GraphDatabaseService database,
            Transaction transaction,
            Source source,
            String header,
            Map<String, Object> parameters) {
        this.database = database;
        this.transaction = transaction;
        this.caller = Caller.of(transaction);
        this.source = source;
        this.header = header;
        this.parameters = (MapValue) caller.toValue(parameters);
    }

    public Caller caller() {
        return caller;
    }

    public MapValue parameters() {
        return parameters;
    }

    public Iterable<IndexDefinition> indexes() {
        return transaction.schema().getIndexes();
    }

    /** A name for a variable of ours, which needs no quotes and is not one of the caller's. */
    public String freshName(String suffix) {
        return source.freshName(suffix);
    }

    /** Starts exactly this text. */
    public HostQuery start(String text) {
        return HostQuery.start(database, caller, text, parameters);
    }

    /** Runs a query of ours. */
    public Cursor<AnyValue[]> run(String query) {
        HostQuery started = start(header + query);
        return Cursor.of(started::next, started::close);
    }

    /** Runs exactly this text, and leaves the columns with fresh names out of its rows. */
    public Cursor<MapValue> rowsOf(String text) {
        HostQuery query = start(text);
        String[] all = query.columns().toArray(String[]::new);
        String[] kept =
                Arrays.stream(all).filter(name -> !source.isFreshName(name)).toArray(String[]::new);
        int[] places = Arrays.stream(kept).mapToInt(Arrays.asList(all)::indexOf).toArray();
        return Cursor.of(query::next, query::close).map(values -> {
            for (int i = 0; i < places.length; i++) {
                values[i] = values[places[i]];
            }
            return new Row(kept, values);
        });
    }

    /** Lets Neo4j go on from our rows: their columns are variables for the {@code clauses}. */
    public Cursor<MapValue> continueFrom(Cursor<MapValue> rows, Iterable<String> columns, String clauses) {
        String row = freshName("row");
        StringBuilder query = new StringBuilder(header + Handover.CALL + " AS " + row + "\nWITH ");
        String separator = "";
        for (String column : columns) {
            String name = Source.quote(column);
            query.append(separator).append(row + "." + name + " AS " + name);
            separator = ", ";
        }
        query.append(separator.isEmpty() ? row : "").append('\n').append(clauses);
        return new Handover(rows, () -> rowsOf(query.toString()));
    }

    /** Throws {@link NotUnderstoodException} if it has no value. */
    public AnyValue valueOf(Expression.Constant constant) {
        if (constant instanceof Expression.Literal literal) {
            return literal.value();
        }
        if (constant instanceof Expression.Parameter parameter) {
            return parameters.get(parameter.name());
        }
        return computed.computeIfAbsent(((Expression.Computed) constant).text(), this::compute);
    }

    /**
     * Neo4j might never reach a constant that fails, as in {@code $day = '' OR a.day > date($day)}, and a failure would
     * end the caller's transaction. So we try it in another first. Its value must still come from the caller's, which
     * has the clock and the changes.
     */
    private AnyValue compute(String text) {
        String query = "RETURN (" + text + ") AS value";
        try (Transaction trial = database.beginTx();
                HostQuery tried = HostQuery.start(database, Caller.of(trial), header + query, parameters)) {
            tried.next();
        } catch (RuntimeException e) {
            throw new NotUnderstoodException("the constant " + text + " fails: " + e.getMessage());
        }
        try (Cursor<AnyValue[]> rows = run(query)) {
            return Objects.requireNonNull(rows.next())[0];
        }
    }
}
