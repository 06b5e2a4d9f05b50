package wcoj.core.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.structure.trie.SortedKeys;

/** What an attribute or a variable holds. An integer is its own key; a string's is its id in the catalog. */
enum Kind {
    INTEGER("integers"),
    STRING("strings");

    private final String plural;

    Kind(String plural) {
        this.plural = plural;
    }

    /** Throws unless it is a value that a relation can hold. */
    static Kind of(@Nullable Object value) {
        if (value instanceof String) {
            return STRING;
        }
        if (value instanceof Integer number && number >= 0 && number < SortedKeys.END) {
            return INTEGER;
        }
        String what = value == null ? "null" : "the " + value.getClass().getSimpleName() + " " + value;
        throw new IllegalArgumentException("A value must be a String, or an Integer from 0 to " + (SortedKeys.END - 1)
                + ", not " + what + ". Pass any other as a string");
    }

    /** Throws if something that holds this kind meets the other. */
    void require(Kind other, String holder) {
        if (other != this) {
            throw new IllegalArgumentException(
                    holder + " holds " + plural + ", and cannot hold " + other.plural + " too. Use one kind for it");
        }
    }

    /** Notes that a variable holds this kind. */
    void assign(String variable, Map<String, Kind> kinds) {
        kinds.computeIfAbsent(variable, name -> this).require(this, "The variable '" + variable + "'");
    }
}
