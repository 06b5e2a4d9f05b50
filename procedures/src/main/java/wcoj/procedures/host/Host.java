package wcoj.procedures.host;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.hook.PlainQuery;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.HostQuery;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;
import wcoj.procedures.syntax.Source;

/** Runs queries for one call: in the caller's transaction and version of Cypher, with the caller's parameters. */
public final class Host {
    private final GraphDatabaseService database;
    private final Transaction transaction;
    private final Caller caller;
    private final Source source;
    private final Printer printer;
    private final String header;
    private final MapValue parameters;

    /** Null for the call of a procedure. */
    private final @Nullable PlainQuery plain;

    private volatile boolean skippedNull;
    private boolean reportedNull;

    /** The {@code header} holds the options that each query of ours starts with. */
    public Host(
            GraphDatabaseService database,
            Transaction transaction,
            Source source,
            String header,
            Map<String, Object> parameters) {
        this(database, transaction, source, header, parameters, null);
    }

    public Host(GraphDatabaseService database, PlainQuery query, Source source, String header) {
        this(database, query.transaction(), source, header, Map.of(), query);
    }

    private Host(
            GraphDatabaseService database,
            Transaction transaction,
            Source source,
            String header,
            Map<String, Object> parameters,
            @Nullable PlainQuery plain) {
        this.database = database;
        this.transaction = transaction;
        this.caller = Caller.of(transaction);
        this.source = source;
        this.printer = Printer.forHost(source);
        this.header = header;
        this.parameters = plain != null ? plain.parameters() : (MapValue) caller.toValue(parameters);
        this.plain = plain;
    }

    public Caller caller() {
        return caller;
    }

    public MapValue parameters() {
        return parameters;
    }

    public Printer printer() {
        return printer;
    }

    /** Starts to count some memory against the transaction. */
    public Charge newCharge() {
        return new Charge(caller.memory());
    }

    public Iterable<IndexDefinition> indexes() {
        return transaction.schema().getIndexes();
    }

    /** A name for a variable of ours, which needs no quotes and is not one of the caller's. */
    public String freshName(String suffix) {
        return source.freshName(suffix);
    }

    public boolean isFreshName(String name) {
        return source.isFreshName(name);
    }

    /** Starts exactly this text. */
    public HostQuery start(String text) {
        return plain == null ? HostQuery.start(database, caller, text, parameters) : plain.start(text);
    }

    /** Whether the operators are to count their rows. */
    public boolean isProfiled() {
        return plain != null && plain.type().isProfiled();
    }

    /** An aggregate has met a null. For any thread. */
    public void skipNull() {
        if (!skippedNull) {
            skippedNull = true;
        }
    }

    /** If an aggregate of ours has met a null, shows Neo4j's aggregate one, so that the client gets Neo4j's warning. */
    public void reportSkippedNull() {
        if (skippedNull && !reportedNull) {
            reportedNull = true;
            run("UNWIND [null] AS nothing RETURN count(nothing)").drain(row -> {});
        }
    }

    /** Runs a query of ours. */
    public Cursor<AnyValue[]> run(String query) {
        HostQuery started = start(header + query);
        return Cursor.of(started::next, started::close);
    }

    /** Runs clauses of the caller's, and gives their rows as {@link #rowsOf} does. */
    public Cursor<MapValue> resultOf(String clauses) {
        return rowsOf(header + clauses);
    }

    /** Runs exactly this text, and leaves the columns with fresh names out of its rows. */
    public Cursor<MapValue> rowsOf(String text) {
        HostQuery query = start(text);
        String[] all = query.columns().toArray(String[]::new);
        String[] kept = Arrays.stream(all).filter(name -> !isFreshName(name)).toArray(String[]::new);
        int[] places = Arrays.stream(kept).mapToInt(Arrays.asList(all)::indexOf).toArray();
        return Cursor.of(query::next, query::close).map(values -> {
            for (int i = 0; i < places.length; i++) {
                values[i] = values[places[i]];
            }
            return new RowMap(kept, values);
        });
    }

    /** The variable in which {@link #continueFrom} keeps each whole map, if it is asked to. */
    public String carrier() {
        return freshName("row");
    }

    /**
     * Lets Neo4j go on from our rows: their keys are variables for the {@code clauses}.
     *
     * @param runner {@link #run} or {@link #resultOf}
     */
    public <T> Cursor<T> continueFrom(
            Cursor<MapValue> rows,
            Collection<String> keys,
            boolean carried,
            String clauses,
            Function<String, Cursor<T>> runner) {
        StringJoiner variables = new StringJoiner(", ");
        if (carried || keys.isEmpty()) {
            variables.add(carrier());
        }
        keys.stream().map(Source::quote).forEach(key -> variables.add(carrier() + "." + key + " AS " + key));
        String query = Handover.CALL + " AS " + carrier() + "\nWITH " + variables + "\n" + clauses;
        return new Handover<>(rows, () -> runner.apply(query));
    }

    /** The value of an expression on one row, whose values are known by their variables. */
    public AnyValue evaluate(Expression expression, Map<String, AnyValue> row) {
        Map<String, AnyValue> variables = new LinkedHashMap<>();
        row.forEach((variable, value) -> variables.put(printer.nameOf(variable), value));
        return firstValue(variables, returning(expression));
    }

    /**
     * The value of a constant, or null if it fails. Neo4j might never reach such a constant, as in {@code $day = '' OR
     * a.day > date($day)}, and a failure would end the caller's transaction. So we try it in another first. Its value
     * must still come from the caller's, which has the clock and the changes.
     */
    public @Nullable AnyValue tryConstant(Expression constant) {
        try (Transaction trial = database.beginTx();
                HostQuery tried =
                        HostQuery.start(database, Caller.of(trial), header + returning(constant), parameters)) {
            tried.next();
        } catch (RuntimeException e) {
            return null;
        }
        return evaluate(constant, Map.of());
    }

    /**
     * Shows Neo4j a value that we cannot take, so that the result or the error is Neo4j's own.
     *
     * @param clauses give one row, and name the value {@code %1$s}
     */
    public AnyValue ask(String clauses, AnyValue value) {
        return firstValue(Map.of(freshName("value"), value), clauses.formatted(freshName("value")));
    }

    private AnyValue firstValue(Map<String, AnyValue> variables, String clauses) {
        MapValue map = new RowMap(
                variables.keySet().toArray(String[]::new), variables.values().toArray(AnyValue[]::new));
        try (Cursor<AnyValue[]> rows = variables.isEmpty()
                ? run(clauses)
                : continueFrom(Cursor.over(List.of(map), () -> {}), variables.keySet(), false, clauses, this::run)) {
            return Objects.requireNonNull(rows.next())[0];
        }
    }

    /** False once an error inside one of Neo4j's queries, or anything else, has ended the transaction. */
    public boolean isOpen() {
        try {
            caller.checkCancelled();
            return true;
        } catch (RuntimeException ended) {
            return false;
        }
    }

    private String returning(Expression expression) {
        return "RETURN " + printer.print(expression) + " AS " + freshName("value");
    }
}
