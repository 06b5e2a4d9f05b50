package wcoj.procedures.logical;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives each variable of a plan a name of its own: the second {@code a} of a text becomes {@code a#2}. */
public final class Symbols {
    private final Set<String> taken = new HashSet<>(Set.of(Plan.RESULT));
    private final Map<String, Integer> counts = new HashMap<>();

    public String declare(String name) {
        String symbol = name;
        while (!taken.add(symbol)) {
            symbol = name + "#" + (counts.merge(name, 1, Integer::sum) + 1);
        }
        return symbol;
    }
}
