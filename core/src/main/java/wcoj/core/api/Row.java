package wcoj.core.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** A value for each variable of a query. Immutable. Rows are equal if their variables and values are. */
public final class Row {
    private final Heading heading;
    private final int[] keys;

    /** What the rows of one result share. */
    record Heading(List<String> variables, Map<String, Kind> kinds, Strings strings) {}

    /** Takes over the keys. */
    Row(Heading heading, int[] keys) {
        this.heading = heading;
        this.keys = keys;
    }

    /** The variables, as the query first names them. */
    public List<String> variables() {
        return heading.variables();
    }

    /** The {@code Integer} or {@code String} of each of the {@link #variables}. */
    public List<Object> values() {
        return variables().stream().map(this::value).toList();
    }

    /**
     * The value of a variable that holds integers.
     *
     * @throws IllegalArgumentException if there is no such variable
     */
    public int getInt(String variable) {
        return key(variable, Kind.INTEGER, "getString");
    }

    /**
     * The value of a variable that holds strings.
     *
     * @throws IllegalArgumentException if there is no such variable
     */
    public String getString(String variable) {
        return heading.strings().string(key(variable, Kind.STRING, "getInt"));
    }

    private Object value(String variable) {
        return heading.kinds().get(variable) == Kind.STRING ? getString(variable) : Integer.valueOf(getInt(variable));
    }

    private int key(String variable, Kind kind, String otherGetter) {
        int column = placeOf(variable, variables());
        if (heading.kinds().get(variable) != kind) {
            throw new IllegalArgumentException(
                    "The variable '" + variable + "' holds another kind of value. Read it with " + otherGetter);
        }
        return keys[column];
    }

    static int placeOf(String variable, List<String> variables) {
        int place = variables.indexOf(variable);
        if (place < 0) {
            throw new IllegalArgumentException("There is no variable '" + variable + "'. Choose one of " + variables);
        }
        return place;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Row row && variables().equals(row.variables()) && values().equals(row.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return variables().stream().map(name -> name + "=" + value(name)).collect(joining(", ", "{", "}"));
    }
}
