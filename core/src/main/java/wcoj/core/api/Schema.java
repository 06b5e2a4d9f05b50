package wcoj.core.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A relation's name and attributes, and the way from its values to keys. */
record Schema(String name, List<String> attributes, Strings strings) {
    int arity() {
        return attributes.size();
    }

    void requireArity(int count, String what) {
        if (count != arity()) {
            throw new IllegalArgumentException("The relation '" + name + "' has the attributes " + attributes
                    + ". Give it " + arity() + " " + what + ", not " + count);
        }
    }

    /** The kinds of a tuple's values. They must be those that are known, if any are. */
    List<Kind> kinds(Object[] values, List<Kind> known) {
        requireArity(values.length, "values");
        if (known.isEmpty()) {
            return Arrays.stream(values).map(Kind::of).toList();
        }
        for (int column = 0; column < values.length; column++) {
            require(column, Kind.of(values[column]), known);
        }
        return known;
    }

    void require(int column, Kind kind, List<Kind> known) {
        if (!known.isEmpty() && known.get(column) != kind) {
            known.get(column).require(kind, "The attribute '" + attributes.get(column) + "' of '" + name + "'");
        }
    }

    /** The keys of valid values. New strings get theirs. */
    int[] keys(Object[] values) {
        int[] keys = new int[values.length];
        Arrays.setAll(keys, i -> values[i] instanceof String string ? strings.add(string) : (Integer) values[i]);
        return keys;
    }

    /** The columns of these attributes, which must be all, each once. */
    List<Integer> order(String[] names) {
        List<Integer> order = Arrays.stream(names).map(attributes::indexOf).toList();
        if (order.size() != arity()
                || order.contains(-1)
                || order.stream().distinct().count() != arity()) {
            throw new IllegalArgumentException("An order of '" + name + "' must name each of " + attributes
                    + " once, but is " + Arrays.toString(names));
        }
        return order;
    }

    /** Every order of the columns, the declared one first. */
    List<List<Integer>> allOrders() {
        List<List<Integer>> orders = List.of(List.of());
        for (int column = 0; column < arity(); column++) {
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> order : orders) {
                for (int at = column; at >= 0; at--) {
                    longer.add(new ArrayList<>(order));
                    longer.get(longer.size() - 1).add(at, column);
                }
            }
            orders = longer;
        }
        return orders;
    }
}
