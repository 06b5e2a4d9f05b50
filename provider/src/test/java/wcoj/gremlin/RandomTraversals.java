package wcoj.gremlin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Gremlin text for random cyclic traversals over {@link TwinGraphs}, all of which the strategy should rewrite. */
final class RandomTraversals {
    private final Random random;

    RandomTraversals(Random random) {
        this.random = random;
    }

    String next() {
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> match();
            case 3, 4 -> chain();
            case 5 -> repeat();
            case 6 -> inChild();
            default -> simplePath();
        };
    }

    private String match() {
        List<String> names = List.of("a", "b", "c", "d").subList(0, 3 + random.nextInt(4) / 3);
        String start = pick(
                start(),
                start(),
                start() + ".as('" + pick(names) + "')",
                start() + ".as('a')." + hop() + ".as('b')",
                start() + ".as('a').both().barrier().limit(1000).as('c')",
                start() + ".as('a').outE().as('o').inV()");
        List<String> patterns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            patterns.add(pattern(names.get(i), hop() + maybe(8, "." + hop()), names.get((i + 1) % names.size())));
        }
        for (int extras = random.nextInt(3); extras > 0; extras--) {
            String extra = extra(names);
            // TinkerPop moves a lone test, with its label, onto the step before. If that has a label too, two variables
            // become one, and the cycle is gone.
            if (!start.contains(".as(") || !extra.matches("__\\.as\\('.'\\)\\.(has|or|and).*")) {
                patterns.add(extra);
            }
        }
        Collections.shuffle(patterns, random);
        return start + ".match(" + String.join(", ", patterns) + ")" + maybe(4, "." + comparison(names))
                + pick("", "", ending(names), ending(names), start.contains("'o'") ? ".select('o', 'b')" : ".count()");
    }

    private String extra(List<String> names) {
        String from = pick(names);
        String to = pick(names);
        return switch (random.nextInt(8)) {
            case 0 -> pattern(from, hop(), to);
            case 1 -> "__.as('" + from + "')." + hop();
            case 2 -> "__.as('" + from + "')." + has();
            case 3 -> "__.where(" + pattern(from, hop(), to) + ")";
            case 4 -> "__.not(" + pattern(from, hop(), to) + ")";
            case 5 -> "__." + comparison(names);
            case 6 -> "__.as('" + from + "')." + filter();
            default -> "__.where(__.or(" + pattern(from, hop(), to) + ", __.as('" + to + "')." + has() + "))";
        };
    }

    private String chain() {
        List<String> names = List.of("a", "b", "c");
        String first = pick(hop(), hop(), "outE().as('e').inV()", "inE('x').as('e').outV()");
        String walk = start() + ".as('a')." + first + ".as('b')" + maybe(5, "." + filter()) + "." + hop() + ".as('c')"
                + maybe(4, "." + comparison(names));
        String closed = pick(
                walk + "." + hop() + ".where(eq('a'))",
                walk + "." + hop() + "." + hop() + ".where(eq('a'))",
                walk + ".where(__." + hop() + ".as('a'))",
                walk + ".where(" + pattern("a", hop(), "c") + ")",
                walk + ".select('a')." + hop() + ".where(eq('c'))",
                walk + ".outE().as('f').inV().where(eq('a'))" + (first.contains("'e'") ? ".where('e', neq('f'))" : ""));
        return closed + pick("", ending(names), ".dedup()", ".out('y')", first.contains("'e'") ? ".select('e')" : "");
    }

    private String repeat() {
        String body = "repeat(__." + hop() + maybe(3, "." + filter()) + ")";
        return start() + ".as('a')."
                + pick(body + ".times(3).where(eq('a'))", body + ".times(2).where(__." + hop() + ".as('a'))")
                + pick("", ".count()", ".values('age')", ".select('a')");
    }

    private String inChild() {
        String ring = hop() + "." + hop() + "." + hop();
        return start() + ".as('a')."
                + pick(
                        "where(__." + ring + ".as('a'))",
                        "local(__." + ring + ".where(eq('a')).count())",
                        "union(__." + ring + ".where(eq('a')), __.out())",
                        "project('v', 'n').by().by(__." + ring + ".where(eq('a')).count())",
                        "group().by('age').by(__." + ring + ".where(eq('a')).count())",
                        "coalesce(__." + ring + ".where(eq('a')), __.constant(0))",
                        "optional(__." + ring + ".where(eq('a')))",
                        "not(__." + ring + ".where(eq('a')))",
                        "flatMap(__." + Scripts.TRIANGLE + ".select('b'))",
                        "repeat(__.as('s')." + ring + ".where(eq('s')).out('y')).emit().times(2)");
    }

    private String simplePath() {
        return "g.V()" + maybe(2, "." + has()) + ".as('a').repeat(__." + hop() + ".simplePath()).times("
                + (2 + random.nextInt(2)) + ").where(__." + hop() + ".as('a'))" + pick("", ".count()");
    }

    private String start() {
        return pick("g.V()", "g.V()", "g.V()." + has(), "g.V().both()", "g.E().inV()", "g.V().order().by('k')");
    }

    private String ending(List<String> names) {
        String one = "'" + pick(names) + "'";
        return pick(
                ".count()",
                ".select('a', 'b').count()",
                ".select(" + one + ")",
                ".select('a', 'c').by('age')",
                ".select(" + one + ").dedup()",
                ".select('a', 'b').dedup().count()",
                ".select(" + one + ").groupCount().by('k')",
                ".limit(5).count()",
                ".select(" + one + ").values('k').sum()");
    }

    private static String pattern(String from, String steps, String to) {
        return "__.as('" + from + "')." + steps + ".as('" + to + "')";
    }

    private String hop() {
        String labels = pick("", "", "", "'x'", "'x'", "'x', 'y'", "'y', 'unknown'");
        String test = pick("has('w', gt(0))", "hasLabel('x')", "hasLabel(neq('y'))", "has('w')", "hasNot('w')");
        return switch (random.nextInt(12)) {
            case 0 -> "outE(" + labels + ")." + test + ".inV()";
            case 1 -> "inE(" + labels + ")." + test + ".outV()";
            case 2 -> "bothE(" + labels + ")." + maybe(2, test + ".") + "otherV()";
            default -> pick("out", "out", "in", "both") + "(" + labels + ")" + maybe(10, "." + has());
        };
    }

    private String has() {
        return pick(
                "hasLabel('A')",
                "hasLabel('A', 'B')",
                "hasLabel('vertex', 'A')",
                "hasLabel(neq('B'))",
                "hasLabel(startingWith('A'))",
                "has('age', gt(0))",
                "has('age', within(0, 1L, 2.0))",
                "has('A', 'age', lt(3))",
                "has('age', lt(1).or(gt(1)))");
    }

    private String filter() {
        return pick(
                has(),
                "has('age')",
                "hasNot('age')",
                "where(__." + hop() + "." + has() + ")",
                "not(__.out('y')." + has() + ")",
                "or(__." + has() + ", __.in('y'))",
                "and(__.out(), __.not(__.out('y').out('y')))");
    }

    private String comparison(List<String> names) {
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        return pick(
                        "where('1', neq('2'))",
                        "where('1', neq('2').and(neq('3')))",
                        "where('1', eq('2').or(neq('3')))",
                        "where('1', lt('2')).by('k')",
                        "where('1', gte('2')).by('age')",
                        "where('1', lt('2').or(eq('3'))).by('age').by('k')",
                        "where('1', eq('2')).by(T.label)")
                .replace("1", shuffled.get(0))
                .replace("2", shuffled.get(1))
                .replace("3", shuffled.get(2));
    }

    private String maybe(int oneIn, String text) {
        return random.nextInt(oneIn) == 0 ? text : "";
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
