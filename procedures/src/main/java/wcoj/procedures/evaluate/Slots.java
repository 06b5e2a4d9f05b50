package wcoj.procedures.evaluate;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;

/** Where each variable of a plan lies in a row. All rows of the plan have this one layout. Immutable. */
public final class Slots {
    private final Map<String, Integer> places = new HashMap<>();

    /** The first variable gets slot 0. */
    public Slots(Collection<String> variables) {
        variables.forEach(variable -> places.putIfAbsent(variable, places.size()));
    }

    public boolean has(String variable) {
        return places.containsKey(variable);
    }

    public int of(String variable) {
        return Objects.requireNonNull(places.get(variable), variable);
    }

    /** The slot, or -1 for a variable that nothing reads. */
    public int orNone(String variable) {
        return places.getOrDefault(variable, -1);
    }

    public int[] of(Collection<String> variables) {
        return variables.stream().mapToInt(this::of).toArray();
    }

    /** A row in which every variable is null. */
    public AnyValue[] newRow() {
        AnyValue[] row = new AnyValue[places.size()];
        Arrays.fill(row, Values.NO_VALUE);
        return row;
    }
}
