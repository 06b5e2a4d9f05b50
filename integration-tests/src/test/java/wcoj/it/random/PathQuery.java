package wcoj.it.random;

import java.util.List;
import wcoj.it.random.PathPattern.Lengths;

/** Random whole queries around a path, whose rows Cypher fixes. */
final class PathQuery {
    private static final List<String> EARLIER_CLAUSES = List.of(
            "MATCH (a:A) WITH a ",
            "MATCH (a)-[:R]->(b) ",
            "UNWIND [0, 1, 1, 9] AS id OPTIONAL MATCH (a {id: id}) ",
            "MATCH (a) OPTIONAL MATCH (a)-[:S]->(b) ");

    private PathQuery() {}

    /** A path under one spelling of a condition. */
    static String conditioned(Dice dice, String spelling) {
        boolean closed = dice.oneIn(2);
        PathPattern patterns = new PathPattern(dice, Lengths.ANY);
        String match = "MATCH p = "
                + (dice.oneIn(2)
                        ? patterns.any(closed)
                        : patterns.between(dice.pick("-[r:R*]->", "-[r*2..]->", "-[r]->+"), closed));
        String end = closed ? "a" : "b";
        if (dice.oneIn(4)) {
            String condition = new PathCondition(dice, "steps").around(spelling);
            String rest = (condition + " " + result(dice, "b", "steps")).replaceAll("\\bp\\b", "walk");
            return "%s WITH p AS walk, a, %s AS b, relationships(p) AS steps WHERE %s".formatted(match, end, rest);
        }
        String condition = new PathCondition(dice, dice.pick("r", "relationships(p)")).around(spelling);
        return match + " WHERE " + condition + " " + result(dice, end, "r");
    }

    /** A path in each of the places where one may stand, by turns. */
    static String placed(Dice dice, int turn) {
        boolean closed = dice.oneIn(3);
        PathPattern patterns = new PathPattern(dice, Lengths.ANY);
        String pattern = patterns.any(closed);
        String end = closed ? "a" : "b";
        String earlier = dice.pick(EARLIER_CLAUSES);
        String result = result(dice, end, "r");
        String not = dice.pick("", "NOT ");
        return switch (turn % 10) {
            case 0 -> "MATCH p = " + pattern + " RETURN *";
            case 1 -> "MATCH p = " + pattern + " " + result;
            case 2 -> earlier + "MATCH p = " + pattern + " " + result;
            case 3 -> earlier + "OPTIONAL MATCH p = " + pattern + dice.pick(" ", " WHERE length(p) > 1 ") + result;
            case 4 ->
                "MATCH p = %s, %s %s"
                        .formatted(pattern, dice.pick("(a)-[o]->(c)", "(c)-[o:S]-()", "(a)-->(c)-->(a)"), result);
            case 5 -> earlier + "WITH * WHERE " + not + "EXISTS { " + pattern + " } RETURN a";
            case 6 -> earlier + "RETURN a, COUNT { " + pattern + " } AS paths";
            case 7 ->
                "MATCH (a), (b) WHERE %s(a)%s(%s) RETURN a, b"
                        .formatted(not, patterns.step("", dice.pick("*", "*2..", "*0..")), end);
            case 8 -> "MATCH (a)" + dice.pick("-[:R*]->", "-->+", "-[*..3]->") + "(a) RETURN DISTINCT a";
            default ->
                "MATCH " + patterns.between(patterns.step("", dice.pick("*", "*0..", "*..2")), false)
                        + dice.pick(" RETURN DISTINCT a, b", " RETURN count(DISTINCT b) AS ends");
        };
    }

    /** Rings with no node twice, in time order within a window: counted, or listed. */
    static String timedRings(Dice dice) {
        return """
                MATCH p = (a)-[r%s*%s]->(a)
                WHERE all(i IN range(0, size(r) - 2) WHERE r[i].whole < r[i + 1].whole)
                  AND last(r).whole - r[0].whole <= %d AND COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = length(p)
                RETURN %s""".formatted(
                        dice.pick("", ":R"),
                        dice.pick("2..", "", "2..4"),
                        2 + dice.below(5),
                        dice.pick("count(*) AS rings", "count(*) AS rings", "a, count(*) AS rings", "p"));
    }

    /** A path under one of Cypher 25's match modes or path modes, by turns. */
    static String inMode(Dice dice, int turn) {
        List<String> modes = List.of(
                "REPEATABLE ELEMENTS p = ",
                "REPEATABLE ELEMENTS p = WALK ",
                "DIFFERENT RELATIONSHIPS p = ",
                "p = WALK ",
                "p = TRAIL ",
                "p = ACYCLIC ",
                "p = ALL SHORTEST ACYCLIC ");
        String mode = modes.get(turn % modes.size());
        PathPattern patterns = new PathPattern(dice, mode.startsWith("REPEATABLE") ? Lengths.BOUNDED : Lengths.ANY);
        boolean closed = dice.oneIn(4);
        return "MATCH " + mode + patterns.between(patterns.quantified(), closed) + " "
                + result(dice, closed ? "a" : "b", "r");
    }

    private static String result(Dice dice, String end, String list) {
        return "RETURN "
                + dice.pick(
                        "p",
                        "p",
                        "a, " + list,
                        "nodes(p) AS passed, length(p) AS length",
                        "DISTINCT a, " + end + " AS end",
                        "DISTINCT " + end,
                        "count(*) AS paths",
                        end + ", count(*) AS paths",
                        "length(p) AS length, count(*) AS paths");
    }
}
