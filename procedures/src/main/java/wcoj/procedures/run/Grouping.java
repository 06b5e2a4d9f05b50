package wcoj.procedures.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.compile.Output;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.evaluate.Operators;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Row;
import wcoj.procedures.match.Columns;
import wcoj.procedures.match.Demand;
import wcoj.procedures.match.Held;
import wcoj.procedures.match.Match;
import wcoj.procedures.match.Opening;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Count;
import wcoj.procedures.syntax.Expression.Literal;

/** Counts by group. The join has merged the matches that agree on their ids; here those with equal values follow. */
final class Grouping {
    /** Stands in for the operand of {@code count(*)}, since it is never null. */
    private static final Count ROWS = new Count(new Literal(Values.TRUE), false);

    private record Seen(Group group, int count, AnyValue value) {}

    private static final class Group {
        final long[] counts;

        Group(int size) {
            counts = new long[size];
        }
    }

    private final List<Expression> values;
    private final List<Expression> keys = new ArrayList<>();
    private final List<Count> counts = new ArrayList<>();
    private final Evaluators evaluators;
    private final Held held;
    private final Map<List<AnyValue>, Group> groups = new HashMap<>();
    private final Set<Seen> seen = new HashSet<>();

    Grouping(List<Expression> values, Evaluators evaluators) {
        this.values = values;
        this.evaluators = evaluators;
        this.held = new Held(evaluators.host().caller().memory());
        for (Expression value : values) {
            if (Output.isCount(value)) {
                counts.add(value instanceof Count count ? count : ROWS);
            } else {
                keys.add(value);
            }
        }
    }

    /** Reads all matches before it returns. */
    Cursor<AnyValue[]> rows(Opening opening) {
        List<Expression> operands = counts.stream().map(Count::operand).toList();
        List<Expression> read = new ArrayList<>(keys);
        operands.stream().filter(operand -> !(operand instanceof Literal)).forEach(read::add);
        Columns keyColumns = new Columns(keys, evaluators);
        Columns operandColumns = new Columns(operands, evaluators);
        if (keys.isEmpty()) {
            group(new AnyValue[0]);
        }
        boolean weighted = !counts.stream().allMatch(Count::distinct);
        opening.matches(new Demand(weighted ? Demand.Kind.GROUPS : Demand.Kind.DISTINCT, read))
                .drain(match -> add(group(keyColumns.of(match)), operandColumns.of(match), match.weight()));
        return Cursor.over(groups.entrySet(), held::release).map(group -> row(group.getKey(), group.getValue()));
    }

    private Group group(AnyValue[] key) {
        return groups.computeIfAbsent(Arrays.asList(key), absent -> {
            held.add(2 * Held.ENTRY_BYTES + Row.bytesOf(key) + (long) Long.BYTES * counts.size());
            return new Group(counts.size());
        });
    }

    private void add(Group group, AnyValue[] operands, long weight) {
        for (int i = 0; i < operands.length; i++) {
            if (Operators.isNull(operands[i])) {
                continue;
            }
            if (!counts.get(i).distinct()) {
                group.counts[i] = Match.sum(group.counts[i], weight);
            } else if (seen.add(new Seen(group, i, operands[i]))) {
                held.add(2 * Held.ENTRY_BYTES + operands[i].estimatedHeapUsage());
                group.counts[i]++;
            }
        }
    }

    private AnyValue[] row(List<AnyValue> key, Group group) {
        AnyValue[] row = new AnyValue[values.size()];
        int keysUsed = 0;
        for (int i = 0; i < row.length; i++) {
            row[i] = Output.isCount(values.get(i)) ? Values.longValue(group.counts[i - keysUsed]) : key.get(keysUsed++);
        }
        return row;
    }
}
