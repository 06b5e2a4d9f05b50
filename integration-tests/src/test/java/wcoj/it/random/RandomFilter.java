package wcoj.it.random;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Conditions on a {@link RandomGraph}, of every kind that the join takes and some that it leaves. None can fail. */
final class RandomFilter {
    static final Map<String, Object> PARAMETERS = Map.of(
            "two",
            2L,
            "real",
            2.0,
            "text",
            "a",
            "day",
            LocalDate.of(2020, 1, 1),
            "uids",
            List.of(0L, 1L, 3L, 3L, 99L),
            "pairs",
            List.of(
                    List.of(0L, 1L),
                    List.of(1L, 2.0),
                    List.of(2L, 0L),
                    List.of(2L, 2L),
                    List.of(3L, 1L),
                    List.of(1L),
                    1L),
            "mixed",
            List.of(1L, "a", 2.5, true));

    private final Dice dice;
    private final boolean newLabels;
    private int locals;

    /** Neo4j does not let one clause have both {@code :A:B} and the newer {@code :A&B}. */
    RandomFilter(Dice dice) {
        this.dice = dice;
        this.newLabels = dice.oneIn(2);
    }

    String labels() {
        return newLabels && dice.oneIn(2)
                ? dice.pick(":A|B", ":!A", ":A&!B", ":!(A&B)", ":%", ":!%|B", ":!Unknown")
                : dice.pick(
                        ":A", ":A", ":A", ":B", ":B", newLabels ? ":A&B" : ":A:B", dice.oneIn(4) ? ":Unknown" : ":A");
    }

    String types(boolean simple) {
        return newLabels && !simple && dice.oneIn(4)
                ? dice.pick(":!S", ":%", ":!(S|T)", ":R&!T")
                : dice.pick(":R", ":R", ":R", ":R", "", "", ":R|S", ":R|S", ":S", ":R|Unknown");
    }

    String propertyMap(boolean ofNode) {
        return ofNode
                ? dice.pick(" {uid: 1}", " {uid: $two}", " {n: $real}", " {s: $text}", " {uid: $two - 2}", " {}")
                : dice.pick(" {t: 1}", " {t: $two}", " {s: 'a'}", " {s: toLower('B')}");
    }

    String condition(Names names, int depth) {
        return switch (depth == 0 ? -1 : dice.below(9)) {
            case 0 -> "NOT (" + condition(names, depth - 1) + ")";
            case 1 -> "(" + condition(names, depth - 1) + " OR " + condition(names, depth - 1) + ")";
            case 2 -> condition(names, depth - 1) + " AND " + condition(names, depth - 1);
            case 3 -> dice.pick("", "NOT ") + nested(names, depth - 1);
            case 4, 5, 6 -> names.lists.isEmpty() && names.paths.isEmpty() ? atom(names) : onSteps(names, depth - 1);
            default -> atom(names);
        };
    }

    private String atom(Names names) {
        String node = dice.pick(names.nodes);
        String other = dice.pick(names.nodes);
        return switch (dice.below(14)) {
            case 0 -> node + dice.pick(" <> ", " <> ", " = ") + other;
            case 1 -> identities(names);
            case 2 -> property(names) + dice.pick(" IS NULL", " IS NOT NULL", " IS NOT NULL");
            case 3 -> property(names) + " IN " + dice.pick("[1, 2, 3]", "$mixed", "[2.0, null]", "[]", "[$two, 'a']");
            case 4 -> node + labels();
            case 5 ->
                dice.oneIn(3)
                        ? "[" + node + ".uid, " + dice.pick(other + ".uid", other + ".uid", property(names))
                                + "] IN $pairs"
                        : node + ".uid " + dice.pick("= $two", "IN $uids", "= 0", "> 1", "= 1.0");
            case 6 -> property(names) + dice.pick(" STARTS WITH 'a'", " ENDS WITH $text", " CONTAINS 'b'");
            case 7, 8 -> leftover(names);
            case 9 -> "0 < " + integer(names) + " <= " + integer(names);
            case 10, 11 -> property(names) + operator() + property(names);
            default ->
                dice.oneIn(4) ? constant() + operator() + property(names) : property(names) + operator() + constant();
        };
    }

    private String identities(Names names) {
        List<String> kind = names.relationships.isEmpty() || dice.oneIn(2) ? names.nodes : names.relationships;
        String function = dice.pick("id", "elementId", "");
        return function + "(" + dice.pick(kind) + ")" + (function.isEmpty() ? " <> " : operator()) + function + "("
                + dice.pick(kind) + ")";
    }

    private String leftover(Names names) {
        return switch (dice.below(7)) {
            case 0 -> dice.pick("%s %% 2 = 0", "sign(%s - %s) >= 0").formatted(integer(names), integer(names));
            case 1 -> "abs(" + integer(names) + " - " + integer(names) + ") < 3";
            case 2 -> integer(names) + dice.pick(" + 1", " - $real", " * 2", " / 2") + operator() + integer(names);
            case 3 -> "toLower(" + entity(names) + ".s) STARTS WITH 'b'";
            case 4 -> "(" + property(names) + " = 2 XOR " + integer(names) + " > 1)";
            case 5 -> "COUNT { (" + dice.pick(names.nodes) + ")-->() } > 1";
            default -> "CASE WHEN " + integer(names) + " > 1 THEN true ELSE " + property(names) + " IS NULL END";
        };
    }

    private String nested(Names names, int depth) {
        String from = "(" + dice.pick(names.nodes) + ")";
        String to = dice.oneIn(3) ? "(" + dice.pick("", ":B", "{n: 1}") + ")" : "(" + dice.pick(names.nodes) + ")";
        if (!dice.oneIn(3)) {
            String length = dice.oneIn(6) ? "*1..2" : "";
            return from + arrow(types(true) + length) + (dice.oneIn(5) ? "()" + arrow(":R") : "") + to;
        }
        Names inner = names.copy();
        String node = "m" + locals;
        String relationship = "e" + locals++;
        inner.nodes.add(node);
        inner.relationships.add(relationship);
        return "EXISTS { " + dice.pick("", "MATCH ") + from + arrow(relationship + types(false)) + "(" + node + ")"
                + (dice.oneIn(2) ? arrow(types(false)) + to : "")
                + (dice.oneIn(2) ? " WHERE " + condition(inner, depth) : "") + " }";
    }

    private String onSteps(Names names, int depth) {
        boolean onPath = names.lists.isEmpty() || (!names.paths.isEmpty() && dice.oneIn(2));
        String path = onPath ? dice.pick(names.paths) : "";
        String list = onPath ? "relationships(" + path + ")" : dice.pick(names.lists);
        String local = "e" + locals++;
        Names inner = names.copy();
        return switch (dice.below(onPath ? 7 : 5)) {
            case 0, 1 ->
                "all(i IN range(0, size(" + list + ") - 2) WHERE " + list + "[i].t" + dice.pick(" < ", " <= ", " <> ")
                        + list + "[i + 1].t)";
            case 2 ->
                dice.pick("all", "any", "none", "single") + "(" + local + " IN " + list + " WHERE " + local
                        + dice.pick(".t", ".x") + operator() + constant() + ")";
            case 3 -> dice.pick(list + "[0]", list + "[-1]", list + "[1]", "last(" + list + ")") + ".t > 1";
            case 4 -> "size(" + list + ")" + operator() + "2";
            case 5 -> "length(" + path + ")" + operator() + "$two";
            default -> {
                inner.nodes.add(local);
                yield "all(" + local + " IN nodes(" + path + ") WHERE " + local + ".n > 0 OR " + condition(inner, depth)
                        + ")";
            }
        };
    }

    String arrow(String detail) {
        String middle = detail.isEmpty() ? "--" : "-[" + detail + "]-";
        return dice.pick(middle + ">", middle + ">", "<" + middle, middle);
    }

    private String entity(Names names) {
        return dice.pick(names.relationships.isEmpty() || dice.oneIn(2) ? names.nodes : names.relationships);
    }

    private String integer(Names names) {
        String entity = entity(names);
        return entity + (names.nodes.contains(entity) ? ".n" : ".t");
    }

    private String property(Names names) {
        return dice.oneIn(2) ? integer(names) : entity(names) + dice.pick(".x", ".x", ".x", ".s", ".k", ".unknown");
    }

    private String operator() {
        return dice.pick(" = ", " <> ", " <> ", " < ", " <= ", " > ", " >= ");
    }

    private String constant() {
        return dice.oneIn(2)
                ? dice.pick("1", "2", "3", "$two", "2.0", "$real", "-1", "2.5")
                : dice.pick(
                        "'2'",
                        "$text",
                        "true",
                        "null",
                        "NaN",
                        "0",
                        "$day",
                        "date('2020-06-01')",
                        "[1, 2]",
                        "9007199254740992",
                        "1e0",
                        "'\\u0061'");
    }
}
