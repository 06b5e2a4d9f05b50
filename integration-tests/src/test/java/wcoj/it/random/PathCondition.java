package wcoj.it.random;

import java.util.List;
import java.util.stream.Stream;

/**
 * The conditions that people put on a path {@code p} from {@code a} to {@code b}, and near misses, which look alike and
 * mean something else. In a spelling, {@code @r} is a list of relationships, {@code @k} a key, {@code @w} a window that
 * suits the key, and {@code @<} a comparison.
 */
final class PathCondition {
    private static final List<String> ORDERS = List.of(
            "all(i IN range(0, size(@r) - 2) WHERE @r[i].@k @< @r[i + 1].@k)",
            "all(i IN range(1, size(@r) - 1) WHERE (@r[i - 1]).@k @< (@r[i]).@k)",
            "all(i IN range(0, size(@r) - 2) WHERE @r[i + 1].@k > @r[i].@k)",
            "none(i IN range(0, size(@r) - 2) WHERE @r[i].@k >= @r[i + 1].@k)",
            "reduce(seen = head([e IN @r | e.@k]), t IN tail([e IN @r | e.@k]) |"
                    + " CASE WHEN seen @< t THEN t ELSE 9223372036854775807 END) <> 9223372036854775807",
            "reduce(seen = -1, t IN [e IN @r | e.@k] | CASE WHEN seen @< t THEN t ELSE null END) IS NOT NULL");

    private static final List<String> WINDOWS = List.of(
            "last(@r).@k - head(@r).@k <= @w",
            "last(@r).@k <= head(@r).@k + @w",
            "@r[-1].@k @< @r[0].@k + @w",
            "@r[size(@r) - 1].@k - @w < @r[0].@k",
            "all(e IN @r WHERE e.@k <= @r[0].@k + @w)",
            "all(e IN @r WHERE @r[0].@k <= e.@k < @r[0].@k + @w)");

    private static final List<String> OTHERS = List.of(
            "all(i IN range(0, size(@r) - 2) WHERE @r[i].amount >= @r[i + 1].amount >= 0.8 * @r[i].amount)",
            "all(i IN range(0, size(@r) - 2) WHERE 0.8 <= @r[i + 1].amount / @r[i].amount <= 1.0)",
            "all(i IN range(1, size(@r) - 1) WHERE @r[i - 1].amount - @r[i].amount <= @r[i - 1].amount * 0.2)",
            "last(@r).amount >= 0.8 * head(@r).amount",
            "all(e IN @r WHERE e.amount / @r[0].amount > 0.75)",
            "COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = length(p)",
            "COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = size(nodes(p))",
            "all(n IN nodes(p) WHERE single(o IN nodes(p) WHERE o = n))",
            "all(n IN tail(nodes(p)) WHERE single(o IN tail(nodes(p)) WHERE n = o))",
            "size(apoc.coll.toSet(nodes(p))) = size(nodes(p)) - 1",
            "size(apoc.coll.toSet(nodes(p))) = length(p) + 1",
            "length(p) > 1",
            "2 <= length(p) < 5",
            "size(@r) <= 2.5",
            "all(n IN nodes(p) WHERE n.id <> 3)",
            "none(n IN nodes(p)[1..-1] WHERE n:B)",
            "all(e IN @r WHERE e.mixed > 1)",
            "none(e IN @r WHERE e.mixed = 2)");

    private static final List<String> NEAR_MISSES = List.of(
            "all(i IN range(0, size(@r) - 3) WHERE @r[i].@k < @r[i + 1].@k)",
            "all(i IN range(1, size(@r) - 2) WHERE @r[i].@k < @r[i + 1].@k)",
            "all(i IN range(0, size(@r) - 1) WHERE @r[i - 1].@k <= @r[i].@k)",
            "all(i IN range(0, size(@r) - 2, 2) WHERE @r[i].@k < @r[i + 1].@k)",
            "all(i IN range(0, size(@r) - 3) WHERE @r[i].@k < @r[i + 2].@k)",
            "all(i IN range(0, size(@r) - 2) WHERE @r[i].whole < @r[i + 1].real)",
            "any(i IN range(0, size(@r) - 2) WHERE @r[i].@k < @r[i + 1].@k)",
            "NOT all(i IN range(0, size(@r) - 2) WHERE @r[i].@k < @r[i + 1].@k)",
            "(a.id = 1 OR all(i IN range(0, size(@r) - 2) WHERE @r[i].@k < @r[i + 1].@k))",
            "reduce(seen = 0, t IN [e IN @r | e.whole] | CASE WHEN seen < t THEN t ELSE -1 END) <> -1",
            "@r[-2].@k <= @r[0].@k + @w",
            "last(@r).@k >= head(@r).@k + @w",
            "all(e IN @r WHERE e.@k <= @r[1].@k + @w)",
            "COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = length(p) - 1",
            "COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n.rank } = length(p)",
            "COUNT { UNWIND nodes(p) AS n RETURN n } = length(p) + 1",
            "any(n IN nodes(p) WHERE single(o IN nodes(p) WHERE o = n))",
            "length(p) <> 2",
            "single(e IN @r WHERE e.whole > 3)");

    private static final List<String> KEYS = List.of("whole", "whole", "real", "mixed", "instant", "day");

    private final Dice dice;
    private final String key;
    private final String relationships;

    PathCondition(Dice dice, String relationships) {
        this.dice = dice;
        this.relationships = relationships;
        key = dice.pick(KEYS);
    }

    static List<String> spellings(boolean withApoc) {
        return Stream.of(ORDERS, WINDOWS, OTHERS, NEAR_MISSES)
                .flatMap(List::stream)
                .filter(spelling -> withApoc || !spelling.contains("apoc."))
                .toList();
    }

    /** The spelling, alone or with an order and a window, which let a search go by time. */
    String around(String spelling) {
        String text = spelling;
        if (!ORDERS.contains(spelling) && dice.oneIn(WINDOWS.contains(spelling) ? 2 : 4)) {
            text = dice.pick(ORDERS) + " AND " + text;
        }
        if (ORDERS.contains(spelling) && dice.oneIn(2)) {
            text += " AND " + dice.pick(WINDOWS);
        }
        // One instant cannot be subtracted from another.
        String usable = text.contains(".@k - head") && List.of("instant", "day").contains(key) ? "whole" : key;
        return text.replace("@r", relationships)
                .replace("@k", usable)
                .replace("@w", window(usable))
                .replace("@<", dice.pick("<", "<", "<=", ">"));
    }

    private String window(String of) {
        return switch (of) {
            case "instant" -> dice.pick("duration('PT3H')", "duration({minutes: 150})");
            case "day" -> dice.pick("duration({days: 30})", "duration('P1M')");
            default -> dice.pick("3", "2.5", "$window", "0");
        };
    }
}
