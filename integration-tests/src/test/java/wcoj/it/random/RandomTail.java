package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What follows the opening clauses of a query. It sorts by all its columns or by none, so that its rows are fixed. */
final class RandomTail {
    private final Dice dice;
    private final Names names;
    private final String text;
    private boolean ordered;

    RandomTail(Dice dice, Names names) {
        this.dice = dice;
        this.names = names;
        String node = dice.pick(names.nodes);
        text = switch (dice.below(12)) {
            case 0 -> dice.pick("RETURN count(*)", "RETURN *", "RETURN COUNT( * ) AS n, count(" + node + ")");
            case 1 -> projection("RETURN ", keys(), List.of());
            case 2, 3 -> projection("RETURN DISTINCT ", keys(), List.of());
            case 4 -> projection("RETURN ", List.of(), counts());
            case 5, 6, 7 -> projection("RETURN ", keys(), counts());
            case 8 -> "WITH " + node + ", count(*) AS n WHERE n > 1 RETURN " + node + ".uid, n * 2 AS twice";
            case 9 -> "RETURN " + node + ".s AS s, sum(" + dice.pick(names.nodes) + ".n) AS total";
            case 10 -> "OPTIONAL MATCH (" + node + ")-[:T]->(z) RETURN " + node + ", count(z) AS n";
            default -> {
                ordered = true;
                yield "RETURN " + node + " AS v, count(*) AS n ORDER BY n DESC, v.uid LIMIT $two";
            }
        };
    }

    String text() {
        return text;
    }

    boolean isOrdered() {
        return ordered;
    }

    private String projection(String opening, List<String> keys, List<String> counts) {
        List<String> items = new ArrayList<>();
        List<String> sortKeys = new ArrayList<>();
        List<String> values = new ArrayList<>(keys);
        values.addAll(dice.below(keys.size() + 1), counts);
        for (String value : values.stream().distinct().toList()) {
            String column = dice.oneIn(2) ? "c" + items.size() : value;
            items.add(column.equals(value) ? value : value + " AS " + column);
            sortKeys.add(dice.below(items.size()), column + dice.pick("", " DESC", " ASC"));
        }
        ordered = dice.oneIn(2);
        return opening
                + String.join(", ", items)
                + (ordered
                        ? sortKeys.stream().collect(Collectors.joining(", ", " ORDER BY ", ""))
                                + dice.pick("", " LIMIT 3", " SKIP 1 LIMIT $two", " SKIP 2")
                        : "");
    }

    private List<String> keys() {
        return dice.oneIn(2) ? List.of(value()) : List.of(value(), value());
    }

    private List<String> counts() {
        String count = dice.pick("count(*)", "count(DISTINCT " + value() + ")", "count(" + value() + ")");
        return dice.oneIn(4) ? List.of(count, "count(DISTINCT " + value() + ")") : List.of(count);
    }

    private String value() {
        if (!names.paths.isEmpty() && dice.oneIn(3)) {
            return dice.pick("length(%s)", "nodes(%s)").formatted(dice.pick(names.paths));
        }
        if (!names.lists.isEmpty() && dice.oneIn(3)) {
            return dice.pick("size(%s)", "%s").formatted(dice.pick(names.lists));
        }
        String entity = dice.pick(names.relationships.isEmpty() || !dice.oneIn(3) ? names.nodes : names.relationships);
        return dice.pick("%s", "%s", "%s.k", "%s.s", "id(%s)").formatted(entity);
    }
}
