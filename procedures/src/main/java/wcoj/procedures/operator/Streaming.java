package wcoj.procedures.operator;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import wcoj.mirror.host.Caller;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Evaluator;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.host.RowMap;

/** The operators that pass each row on as it comes, and need nothing but the row. */
public final class Streaming {
    private static final int ELEMENTS_PER_CHECK = 1024;

    private Streaming() {}

    public static Operator argument() {
        return arguments -> {
            int[] next = {0};
            return Cursor.of(() -> next[0] < arguments.size() ? Row.of(arguments, next[0]++) : null, () -> {});
        };
    }

    public static Operator union(List<Operator> branches) {
        return arguments -> Cursor.concat(branches, branch -> branch.open(arguments));
    }

    /** The first row of each group. */
    public static Operator distinct(Operator input, int[] keys, Host host) {
        return arguments -> {
            Charge charge = host.newCharge();
            Set<Key> seen = new HashSet<>();
            return input.open(arguments)
                    .filter(row -> {
                        Key key = Key.ofGroup(row, keys);
                        boolean fresh = seen.add(key);
                        if (fresh) {
                            charge.add(key.bytes());
                        }
                        row.weight = 1;
                        return fresh;
                    })
                    .onClose(charge::release);
        };
    }

    /** {@code SKIP} and {@code LIMIT}, for each argument. It stops reading once all have reached the limit. */
    public static Operator slice(Operator input, long skip, long limit) {
        long end = Weights.sum(skip, limit);
        return arguments -> {
            if (limit == 0) {
                return Cursor.empty();
            }
            long[] seen = new long[arguments.size()];
            int[] open = {arguments.size()};
            Cursor<Row> rows = input.open(arguments);
            return Cursor.of(() -> open[0] == 0 ? null : rows.next(), rows::close)
                    .filter(row -> {
                        long from = seen[row.argument];
                        long to = Weights.sum(from, row.weight);
                        if (limit == Long.MAX_VALUE && from >= skip) {
                            return true;
                        }
                        seen[row.argument] = to;
                        open[0] -= limit < Long.MAX_VALUE && from < end && to >= end ? 1 : 0;
                        row.weight = Math.min(to, end) - Math.max(from, skip);
                        return row.weight > 0;
                    });
        };
    }

    /** A row for each element of a list. Null has no elements, and any other value is its only one. */
    static Operator unwind(Operator input, Evaluator list, int element, Caller caller) {
        return arguments -> {
            int[] elements = {0};
            return input.open(arguments).flatMap(row -> {
                AnyValue value = list.evaluate(row.values);
                Iterable<AnyValue> all = value instanceof SequenceValue sequence
                        ? sequence
                        : Comparisons.isNull(value) ? List.of() : List.of(value);
                return Cursor.over(all, () -> {}).map(each -> {
                    if (++elements[0] % ELEMENTS_PER_CHECK == 0) {
                        caller.checkCancelled();
                    }
                    Row copy = row.copy();
                    if (element >= 0) {
                        copy.values[element] = each;
                    }
                    return copy;
                });
            });
        };
    }

    /** Puts a map of the columns, which are known by their slots, into the slot {@code result}. */
    public static Operator produce(Operator input, Map<String, Integer> columns, int result) {
        String[] keys = columns.keySet().toArray(String[]::new);
        int[] slots = columns.values().stream().mapToInt(Integer::intValue).toArray();
        return arguments -> input.open(arguments).map(row -> {
            AnyValue[] values = new AnyValue[slots.length];
            for (int i = 0; i < slots.length; i++) {
                values[i] = row.values[slots[i]];
            }
            row.values[result] = new RowMap(keys, values);
            return row;
        });
    }
}
