package wcoj.procedures.operator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neo4j.values.AnyValue;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Evaluator;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression.Aggregation;

/** Groups rows by their keys, in the order in which the groups first come. */
public final class AggregateOperator implements Operator {
    private static final int ACCUMULATOR_BYTES = 64;

    private final Operator input;
    private final int[] keys;
    private final List<Aggregation> aggregations;
    private final Evaluator[] operands;
    private final int[] results;
    private final Host host;

    /** The aggregations are known by the variables of their results, which must have slots. */
    public AggregateOperator(
            Operator input, List<String> keys, Map<String, Aggregation> aggregations, Environment environment) {
        this.input = input;
        this.keys = environment.slots().of(keys);
        this.aggregations = List.copyOf(aggregations.values());
        this.operands = aggregations.values().stream()
                .map(aggregation -> environment.interpreter().evaluator(aggregation.operand()))
                .toArray(Evaluator[]::new);
        this.results = environment.slots().of(aggregations.keySet());
        this.host = environment.host();
    }

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Charge charge = host.newCharge();
        return Cursor.lazy(() -> keys.length == 0 ? totals(arguments, charge) : groups(arguments, charge))
                .onClose(charge::release);
    }

    private Cursor<Row> totals(List<Row> arguments, Charge charge) {
        List<Accumulator[]> totals =
                arguments.stream().map(argument -> newGroup(charge)).toList();
        input.open(arguments).drain(row -> add(totals.get(row.argument), row));
        return Cursor.over(IntStream.range(0, totals.size()).boxed().toList(), () -> {})
                .map(argument -> finish(Row.of(arguments, argument), totals.get(argument)));
    }

    private Cursor<Row> groups(List<Row> arguments, Charge charge) {
        Map<Key, Accumulator[]> groups = new LinkedHashMap<>();
        Function<Key, Accumulator[]> create = key -> {
            charge.add(key.bytes());
            return newGroup(charge);
        };
        input.open(arguments).drain(row -> add(groups.computeIfAbsent(Key.ofGroup(row, keys), create), row));
        return Cursor.over(groups.entrySet(), () -> {})
                .map(group -> finish(group.getKey().toRow(arguments, keys), group.getValue()));
    }

    private Accumulator[] newGroup(Charge charge) {
        charge.add((long) ACCUMULATOR_BYTES * results.length);
        Accumulator[] group = new Accumulator[results.length];
        Arrays.setAll(group, i -> Accumulator.of(aggregations.get(i), charge, host));
        return group;
    }

    private void add(Accumulator[] group, Row row) {
        for (int i = 0; i < group.length; i++) {
            AnyValue value = operands[i].evaluate(row.values);
            if (Comparisons.isNull(value)) {
                host.skipNull();
            } else {
                group[i].add(value, row.weight);
            }
        }
    }

    private Row finish(Row row, Accumulator[] group) {
        for (int i = 0; i < group.length; i++) {
            row.values[results[i]] = group[i].result();
        }
        return row;
    }
}
