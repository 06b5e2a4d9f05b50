package wcoj.procedures.operator;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;

/** The arguments of one join or search, by the ids that they give to its bound variables. */
final class InputTable {
    private final List<String> variables;
    private final Row first;

    /** For each tuple of ids the last of its arguments, and for each argument the one before it, or -1. */
    private final Object2IntOpenCustomHashMap<int[]> last = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);

    private final Int2IntOpenHashMap earlier = new Int2IntOpenHashMap();
    private final List<int[]> tuples = new ArrayList<>();

    /** Makes the row of an item for one of the arguments that agree with it. */
    interface RowMaker<T> {
        Row row(T item, int argument);
    }

    private InputTable(List<String> variables, Row first) {
        this.variables = variables;
        this.first = first;
        last.defaultReturnValue(-1);
        earlier.defaultReturnValue(-1);
    }

    /**
     * One table for each set of values of the {@code given} variables. An argument that no match can agree with, such as
     * one with a null for a bound variable, is in none.
     */
    static Collection<InputTable> of(
            List<Row> arguments,
            List<String> bound,
            Predicate<String> isNode,
            Set<String> given,
            Environment environment) {
        int[] boundSlots = environment.slots().of(bound);
        int[] givenSlots = environment.slots().of(given);
        List<Boolean> nodes = bound.stream().map(isNode::test).toList();
        Map<Key, InputTable> tables = new LinkedHashMap<>();
        for (int argument = 0; argument < arguments.size(); argument++) {
            Row row = arguments.get(argument);
            int[] ids = new int[boundSlots.length];
            boolean valid = true;
            for (int i = 0; i < ids.length && valid; i++) {
                long id = idOf(row.values[boundSlots[i]], nodes.get(i), environment.host());
                valid = id >= 0 && id <= Integer.MAX_VALUE;
                ids[i] = (int) id;
            }
            if (valid) {
                tables.computeIfAbsent(Key.ofIdentity(row, givenSlots), key -> new InputTable(bound, row))
                        .add(ids, argument);
            }
        }
        return tables.values();
    }

    private void add(int[] ids, int argument) {
        int before = last.put(ids, argument);
        if (before >= 0) {
            earlier.put(argument, before);
        } else {
            tuples.add(ids);
        }
    }

    /** An argument, which has the given values of all. */
    Row first() {
        return first;
    }

    /** The distinct tuples of ids. */
    List<int[]> tuples() {
        return tuples;
    }

    /** The id that each tuple has for a variable, or null if the variable is not bound. */
    int @Nullable [] column(String variable) {
        int column = variables.indexOf(variable);
        return column < 0
                ? null
                : tuples.stream().mapToInt(tuple -> tuple[column]).toArray();
    }

    /** Whether each tuple has one argument. */
    boolean isDistinct() {
        return earlier.isEmpty();
    }

    /** For each tuple, how many rows its arguments stand for. Any thread may read the result. */
    Object2LongOpenCustomHashMap<int[]> weights(List<Row> arguments) {
        Object2LongOpenCustomHashMap<int[]> weights =
                new Object2LongOpenCustomHashMap<>(tuples.size(), IntArrays.HASH_STRATEGY);
        for (int[] tuple : tuples) {
            long weight = 0;
            for (int argument = last.getInt(tuple); argument >= 0; argument = earlier.get(argument)) {
                weight = Weights.sum(weight, arguments.get(argument).weight);
            }
            weights.put(tuple, weight);
        }
        return weights;
    }

    /** A row for each item and each argument whose ids are the item's. */
    <T> Cursor<Row> join(Cursor<T> items, Function<T, int[]> ids, RowMaker<T> maker) {
        return new Cursor<>() {
            private @Nullable T item;
            private int argument = -1;

            @Override
            public @Nullable Row next() {
                while (argument < 0) {
                    item = items.next();
                    if (item == null) {
                        return null;
                    }
                    argument = last.getInt(ids.apply(item));
                }
                Row row = maker.row(Objects.requireNonNull(item), argument);
                argument = earlier.isEmpty() ? -1 : earlier.get(argument);
                return row;
            }

            @Override
            public void close() {
                items.close();
            }
        };
    }

    private static long idOf(AnyValue value, boolean ofNode, Host host) {
        if (ofNode && value instanceof VirtualNodeValue node) {
            return node.id();
        }
        if (!ofNode && value instanceof VirtualRelationshipValue relationship) {
            return relationship.id();
        }
        if (!Comparisons.isNull(value)) {
            host.ask(ofNode ? "MATCH (%1$s)-->() RETURN count(*)" : "MATCH ()-[%1$s]->() RETURN count(*)", value);
        }
        return -1;
    }
}
