package wcoj.procedures.operator;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.host.RowMap;
import wcoj.procedures.syntax.Source;

/** Clauses that Neo4j runs on a stream of our rows, in one query. */
public final class HostClauses {
    private final Host host;
    private final String text;
    private final String[] importedNames;
    private final int[] importedSlots;
    private final List<String> exportedNames;
    private final int[] exportedSlots;

    /** Neo4j passes a map on untouched, so a row can travel there and back inside the one that holds its imports. */
    private static final class Carrier extends RowMap {
        final Row row;

        Carrier(String[] keys, AnyValue[] values, Row row) {
            super(keys, values);
            this.row = row;
        }
    }

    /** Imports and exports are variables, known by the names that they have in the text. */
    public HostClauses(Environment environment, Map<String, String> imports, String text, Map<String, String> exports) {
        this.host = environment.host();
        this.text = text;
        this.importedNames = imports.keySet().toArray(String[]::new);
        this.importedSlots = environment.slots().of(imports.values());
        this.exportedNames = List.copyOf(exports.keySet());
        this.exportedSlots =
                exports.values().stream().mapToInt(environment.slots()::orNone).toArray();
    }

    /**
     * For clauses that turn each row into any number of rows, whatever the other rows are.
     *
     * @param singly whether a weighted row must go as so many rows
     */
    public Cursor<Row> forEachRow(Cursor<Row> rows, boolean singly) {
        Cursor<Row> input = singly ? Weights.expand(rows, host.caller()) : rows;
        return Cursor.<Row>lazy(() -> {
                    Cursor<Row> started = input.prefetch();
                    return started == null
                            ? Cursor.empty()
                            : handOver(started, true, text + returning("", host.carrier()), host::run)
                                    .map(values -> export(values, ((Carrier) values[values.length - 1]).row.copy()));
                })
                .onClose(input::close);
    }

    /** For clauses that may merge rows. All that is left of the input is its one argument. */
    public Cursor<Row> forAllRows(Cursor<Row> rows, List<Row> arguments) {
        return handOver(Weights.expand(rows, host.caller()), false, text + returning("", "0"), host::run)
                .map(values -> export(values, Row.of(arguments, 0)));
    }

    /** For the first clauses of a query. With {@code distinct}, Neo4j may find the ends of paths breadth first. */
    public Cursor<Row> asHead(List<Row> arguments, boolean distinct) {
        return Cursor.lazy(() -> host.run(text + returning(distinct ? "DISTINCT " : "", "0")))
                .map(values -> export(values, Row.of(arguments, 0)));
    }

    /** For the last clauses of a query, or without {@code rows} for all. Each map goes into the slot {@code result}. */
    public Cursor<Row> asTail(@Nullable Cursor<Row> rows, List<Row> arguments, int result) {
        Cursor<MapValue> maps = rows == null
                ? Cursor.lazy(() -> host.resultOf(text))
                : handOver(Weights.expand(rows, host.caller()), false, text, host::resultOf);
        return maps.map(map -> {
            Row row = Row.of(arguments, 0);
            row.values[result] = map;
            return row;
        });
    }

    private <T> Cursor<T> handOver(
            Cursor<Row> rows, boolean carried, String clauses, Function<String, Cursor<T>> runner) {
        Cursor<MapValue> maps = rows.map(row -> {
            AnyValue[] values = new AnyValue[importedSlots.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = row.values[importedSlots[i]];
            }
            return carried ? new Carrier(importedNames, values, row) : new RowMap(importedNames, values);
        });
        return host.continueFrom(maps, List.of(importedNames), carried, clauses, runner);
    }

    /** The exports, and then one more column, so that there is at least one. */
    private String returning(String modifier, String last) {
        return "\nRETURN " + modifier
                + exportedNames.stream().map(name -> Source.quote(name) + ", ").collect(Collectors.joining()) + last
                + " AS " + host.freshName("last");
    }

    private Row export(AnyValue[] values, Row row) {
        for (int i = 0; i < exportedSlots.length; i++) {
            if (exportedSlots[i] >= 0) {
                row.values[exportedSlots[i]] = values[i];
            }
        }
        return row;
    }
}
