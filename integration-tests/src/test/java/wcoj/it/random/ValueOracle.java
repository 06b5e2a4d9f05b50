package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Holds filters, anchors, grouping, sorting and ranking of {@link AwkwardValue}s to plain Cypher: without columns, with
 * columns loaded, and with columns patched by commits. Each node and relationship has its value under two keys, of which
 * Neo4j indexes one.
 */
public final class ValueOracle {
    private static final int NODES = 8;
    private static final String INDEXED = "indexed";
    private static final String PLAIN = "plain";
    private static final String MATCH = "MATCH (a:V)-[r:W]->(b:V)-[s:W]->(c)-[:W]->(a)";
    private static final String ASSIGN = " SET x.indexed = $values[x.place], x.plain = $values[x.place]";
    private static final List<List<AwkwardValue>> FAMILIES = List.of(
            AwkwardValue.STRINGS, AwkwardValue.ZEROS, AwkwardValue.NUMBERS, AwkwardValue.TEMPORALS, AwkwardValue.ALL);

    private enum Columns {
        ABSENT,
        LOADED,
        PATCHED
    }

    private final Host host;
    private final Failures failures;
    private int compared;
    private int withRows;

    public ValueOracle(Host host) {
        this.host = host;
        failures = new Failures(host);
    }

    /** @param cases for each family of values and each state of the columns */
    public void check(long seed, int rounds, int cases) {
        run("CREATE INDEX IF NOT EXISTS FOR (n:V) ON (n.indexed)");
        run("CREATE INDEX IF NOT EXISTS FOR ()-[r:W]-() ON (r.indexed)");
        run("CALL db.awaitIndexes()");
        for (long round = seed; round < seed + rounds; round++) {
            for (int family = 0; family < FAMILIES.size(); family++) {
                checkFamily(round, family, cases);
            }
        }
        failures.assertNone();
        assertThat(withRows).as("comparisons with any rows").isGreaterThan(compared * 2 / 3);
    }

    private void checkFamily(long round, int number, int cases) {
        List<AwkwardValue> family = FAMILIES.get(number);
        Dice dice = new Dice(round * FAMILIES.size() + number);
        build(dice, family);
        for (Columns columns : Columns.values()) {
            if (columns == Columns.LOADED) {
                loadColumns();
            } else if (columns == Columns.PATCHED) {
                assign(dice, family, "x.place % 2 = 0");
            }
            String origin = "-Dwcoj.seed=%d, family %d, columns %s".formatted(round, number, columns);
            for (int i = 0; i < cases; i++) {
                new Case(dice, family, columns, origin).check(i);
            }
        }
    }

    /** Each node is in several triangles, and some relationships are parallel. The new mirror has no columns. */
    private void build(Dice dice, List<AwkwardValue> family) {
        run("MATCH (n) DETACH DELETE n");
        host.run("""
                UNWIND range(0, $n - 1) AS i CREATE (n:V {place: i}) WITH collect(n) AS nodes
                UNWIND range(0, 3 * $n + 1) AS i WITH i, nodes[i % $n] AS a, nodes[(i + [1, 2, -3, 1][i / $n]) % $n] AS b
                CREATE (a)-[:W {place: i}]->(b)""", Map.of("n", NODES));
        assign(dice, family, "true");
        run("CALL wcoj.rebuild()");
        run("CALL wcoj.await()");
    }

    private void assign(Dice dice, List<AwkwardValue> family, String condition) {
        for (String elements : List.of("(x:V)", "()-[x:W]->()")) {
            List<Object> values = Stream.generate(
                            () -> dice.oneIn(12) ? null : dice.pick(family).value())
                    .limit(4 * NODES)
                    .toList();
            host.run("MATCH " + elements + " WHERE " + condition + ASSIGN, Map.of("values", values));
        }
    }

    /** A rebuild drops the caches and the Ring needs none, so the cached bytes are those of columns. */
    private void loadColumns() {
        run("CALL wcoj.rebuild()");
        run("CALL wcoj.await()");
        for (String property : List.of("b.indexed", "b.plain", "r.indexed", "r.plain")) {
            String query = MATCH + "-[:W]-()-[:W]-() WHERE " + property + " <> c.place RETURN count(*)";
            long before = cacheBytes();
            assertThat(new Call(query, Map.of(), Map.of("engine", "ring"))
                            .run(host)
                            .rows())
                    .hasSize(1);
            assertThat(cacheBytes())
                    .as("the cache after a large join on %s", property)
                    .isGreaterThan(before);
        }
    }

    private long cacheBytes() {
        return (Long) run("CALL wcoj.status()").get(0).get("cacheBytes");
    }

    private List<Map<String, Object>> run(String text) {
        return host.run(text, Map.of());
    }

    /** One query, with {@code KEY} in its text for the key. */
    private final class Case {
        private final Dice dice;
        private final List<AwkwardValue> family;
        private final String origin;
        private final String key;
        private final String match;
        private final Map<String, Object> parameters = new HashMap<>();
        private final Map<String, Object> config;

        Case(Dice dice, List<AwkwardValue> family, Columns columns, String origin) {
            this.dice = dice;
            this.family = family;
            this.origin = origin;
            key = dice.pick(INDEXED, PLAIN);
            config = Map.of("engine", dice.pick("auto", "trie", "ring"), "fallback", false);
            // A join from a few named nodes loads no column.
            boolean anchored = columns == Columns.ABSENT;
            match = MATCH + (anchored ? " WHERE elementId(c) IN $starts" : " WHERE true");
            if (anchored) {
                parameters.put("starts", Rows.column(run("MATCH (n:V) RETURN elementId(n) AS id LIMIT 4"), "id"));
            }
        }

        void check(int turn) {
            String value = dice.pick("a.KEY", "r.KEY");
            switch (turn % 8) {
                case 0, 1 -> filter(value + dice.pick(" < ", " <= ", " > ", " >= ", " <> ") + constant());
                case 2 -> filter(value + (dice.oneIn(2) ? " = " + constant() : " IN " + list()));
                case 3 -> filter(dice.pick("[a.KEY, b.KEY]", "[a.KEY, r.KEY]") + " IN " + tuples());
                case 4 -> filter(value + dice.pick(" = ", " < ", " >= ", " <> ") + dice.pick("b.KEY", "s.KEY"));
                case 5 -> group(value);
                case 6 -> sort(value);
                default ->
                    rank(isNumeric() && dice.oneIn(2) ? dice.pick("r.KEY + s.KEY", "a.KEY - r.KEY", "-r.KEY") : value);
            }
        }

        private boolean isNumeric() {
            return family.stream().allMatch(awkward -> awkward.value() instanceof Number);
        }

        /** Neo4j's index keeps -0.0 apart from 0, and its filter does not. The answer of either plan is right. */
        private void filter(String condition) {
            String query = match + " AND " + condition + " RETURN a.place, r.place, s.place, c.place";
            List<Outcome> answers = new ArrayList<>(List.of(plain(query)));
            Call call = call(query);
            Outcome actual = call.run(host);
            if (key.equals(INDEXED) && difference(answers.get(0), actual).isPresent()) {
                Stream.of(
                                query.replace("KEY", PLAIN),
                                query.replace(MATCH, MATCH + " USING INDEX a:V(KEY)"),
                                query.replace(MATCH, MATCH + " USING INDEX r:W(KEY)"))
                        .map(other -> Outcome.of(() -> host.run(other.replace("KEY", key), parameters)))
                        .filter(answer -> !answer.failed())
                        .forEach(answers::add);
            }
            if (answers.stream().allMatch(answer -> difference(answer, actual).isPresent())) {
                report(call, difference(answers.get(0), actual));
            }
        }

        private static Optional<String> difference(Outcome expected, Outcome actual) {
            return Rows.statusDifference(expected, actual).or(() -> Rows.bagDifference(expected.rows(), actual.rows()));
        }

        private void group(String value) {
            ValueRules rules = rules(value);
            String distinct = match + " RETURN DISTINCT " + value + " AS value";
            for (String query : List.of(distinct, match + " RETURN " + value + " AS value, count(*) AS n")) {
                Outcome expected = plain(query);
                Outcome actual = call(query).run(host);
                report(
                        call(query),
                        Rows.statusDifference(expected, actual).or(() -> rules.groupDifference(expected, actual)));
            }
            Call count = call(match + " RETURN count(DISTINCT " + value + ") AS n");
            Outcome expected = plain(distinct);
            Outcome actual = count.run(host);
            report(
                    count,
                    Rows.statusDifference(expected, actual)
                            .or(() -> rules.distinctCountDifference(
                                    expected, (Long) actual.rows().get(0).get("n"))));
        }

        private void sort(String value) {
            String sorted = " RETURN " + value + " AS value ORDER BY value" + dice.pick("", " DESC")
                    + dice.pick("", " LIMIT 1", " LIMIT 9", " SKIP 3 LIMIT 20");
            for (String query :
                    List.of(match + sorted, match + " RETURN " + dice.pick("min(", "max(") + value + ") AS value")) {
                Outcome expected = plain(query);
                compareOrder(call(query), rules(value), expected, call(query).run(host), "value");
            }
        }

        private void rank(String score) {
            boolean ascending = dice.oneIn(2);
            long wanted = dice.pick(List.of(1, 4, 20));
            Outcome expected =
                    plain(match + " WITH " + score + " AS score WHERE score IS NOT NULL RETURN score ORDER BY score"
                            + (ascending ? "" : " DESC") + " LIMIT " + wanted);
            Call call = new Call(
                    match.replace("KEY", key) + " // by " + score.replace("KEY", key),
                    parameters,
                    Oracle.with(config, Map.of("ascending", ascending)));
            compareOrder(call, rules(score), expected, call.top(host, score.replace("KEY", key), wanted), "score");
        }

        private void compareOrder(Call call, ValueRules rules, Outcome expected, Outcome actual, String column) {
            report(
                    call,
                    Rows.statusDifference(expected, actual)
                            .or(() -> rules.orderDifference(
                                    Rows.column(expected.rows(), column), Rows.column(actual.rows(), column))));
        }

        private ValueRules rules(String value) {
            return new ValueRules(
                    Rows.column(plain(match + " RETURN " + value + " AS value").rows(), "value"));
        }

        private String constant() {
            AwkwardValue awkward = dice.pick(family);
            return dice.oneIn(2) ? awkward.literal() : parameter(awkward.value());
        }

        private String list() {
            return dice.oneIn(2)
                    ? "[" + constant() + ", " + constant() + "]"
                    : parameter(
                            List.of(dice.pick(family).value(), dice.pick(family).value()));
        }

        private String tuples() {
            if (dice.oneIn(2)) {
                return Stream.generate(() -> "[" + dice.pick(family).literal() + ", "
                                + dice.pick(family).literal() + "]")
                        .limit(12)
                        .toList()
                        .toString();
            }
            List<Object> tuples = new ArrayList<>(Collections.nCopies(30, List.of()));
            tuples.replaceAll(empty ->
                    List.of(dice.pick(family).value(), dice.pick(family).value()));
            return parameter(tuples);
        }

        private String parameter(Object value) {
            String name = "p" + parameters.size();
            parameters.put(name, value);
            return "$" + name;
        }

        private Call call(String query) {
            return new Call(query.replace("KEY", key), parameters, config);
        }

        private Outcome plain(String query) {
            Outcome outcome = Outcome.of(() -> host.run(query.replace("KEY", key), parameters));
            assertThat(outcome.failed()).as("%s on %s", outcome, query).isFalse();
            compared++;
            withRows += outcome.rows().isEmpty() ? 0 : 1;
            return outcome;
        }

        private void report(Call call, Optional<String> difference) {
            difference.ifPresent(found -> failures.add(origin, call, found));
        }
    }
}
