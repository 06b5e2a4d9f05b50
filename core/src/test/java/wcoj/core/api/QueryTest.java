package wcoj.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wcoj.core.api.Condition.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The library as its users call it. */
class QueryTest {
    private final Catalog catalog = new Catalog();
    private final Relation takes = catalog.define("takes", "who", "course")
            .add("ann", 1)
            .add("ann", 2)
            .add("bo", 1)
            .add("cy", 3)
            .build();
    private final Relation core = catalog.define("core", "course").add(1).add(2).build();
    private final Query taken = takes.match("s", "c");
    private final Query required = core.match("c");

    @Test
    void theAlgebraHasItsTextbookMeanings() {
        assertRows(taken.project("c").union(required), "[1]", "[2]", "[3]");
        assertRows(taken.project("c").minus(required), "[3]");
        assertRows(required.complement(5), "[0]", "[3]", "[4]");
        assertRows(required.product(takes.match("s", 3)), "[1, cy]", "[2, cy]");
        assertRows(required.join(core.match("d"), compare("c", "<", "d")), "[1, 2]");
        assertRows(taken.semijoin(required), "[ann, 1]", "[ann, 2]", "[bo, 1]");
        assertRows(taken.antijoin(required), "[cy, 3]");
        assertRows(taken.divide(required), "[ann]");
        assertRows(taken.project("s").join(takes.match("s", 1)), "[ann]", "[bo]");
        Condition annsLater =
                compare("s", "=", new Constant("ann")).and(compare("c", "<=", 1).not());
        assertRows(taken.select(annsLater.or(compare("c", ">=", 3))), "[ann, 2]", "[cy, 3]");
        assertRows(taken.select(compare("s", "=", new Constant("nobody"))));
        assertRows(takes.match(new Constant("nobody"), "c"));
    }

    @Test
    void topAgreesWithSorting() {
        Random random = new Random(1);
        double[][] weights = Stream.generate(
                        () -> random.ints(40, -50, 50).asDoubleStream().toArray())
                .limit(40)
                .toArray(double[][]::new);
        Relation.Builder builder = catalog.define("edge", "from", "to");
        IntStream.range(0, 500).forEach(edge -> builder.add(random.nextInt(40), random.nextInt(40)));
        Relation edge = builder.build();
        Query triangles = edge.match("a", "b")
                .weighted(row -> weights[row.getInt("a")][row.getInt("b")])
                .join(edge.match("b", "c").weighted(row -> -weights[row.getInt("b")][row.getInt("c")]))
                .join(edge.match("a", "c"));
        for (Query query :
                List.of(triangles, triangles.select(compare("a", "<", "c")).antijoin(core.match("b")))) {
            List<Double> scores = query.stream()
                    .map(row -> weights[row.getInt("a")][row.getInt("b")] - weights[row.getInt("b")][row.getInt("c")])
                    .sorted(Comparator.reverseOrder())
                    .toList();
            assertThat(query.top(25)).map(Query.Scored::score).isEqualTo(scores.subList(0, 25));
            assertThat(query.top(Integer.MAX_VALUE))
                    .map(Query.Scored::row)
                    .hasSameElementsAs(query.stream().toList());
        }
    }

    @Test
    void aLimitStopsTheJoinAndAnOrderSortsIt() {
        Relation.Builder builder = catalog.define("number", "n");
        IntStream.range(0, 10_000).forEach(builder::add);
        Relation number = builder.build();
        Query countless = number.match("a").join(number.match("b")).join(number.match("c"));
        assertThat(countless.order("c", "a", "b").stream().skip(9999).limit(2))
                .map(Row::toString)
                .containsExactly("{a=0, b=9999, c=0}", "{a=1, b=0, c=0}");
    }

    @ParameterizedTest
    @EnumSource(names = {"RING", "B_TREE"})
    void readersSeeWholeUpdates(Layout layout) {
        Relation facts = catalog.define("facts", "s", "p", "o")
                .layout(layout)
                .allOrders()
                .build();
        Query paths = facts.match("a", new Constant("pays"), "b").join(facts.match("b", new Constant("owes"), "a"));
        Query all = facts.match("s", "p", "o");
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> IntStream.range(0, 600)
                .forEach(i -> facts.update(update -> {
                    update.add("n" + i, "pays", "m" + i);
                    update.add("m" + i, "owes", "n" + i);
                    update.remove("n" + (i - 10), "pays", "m" + (i - 10));
                    update.remove("m" + (i - 10), "owes", "n" + (i - 10));
                })));
        while (!writer.isDone()) {
            assertThat(all.count() % 2).isZero();
            assertThat(paths.stream())
                    .hasSizeLessThanOrEqualTo(10)
                    .allMatch(
                            row -> row.getString("a").equals(row.getString("b").replace('m', 'n')));
        }
        writer.join();
        Stream<Row> begun = paths.stream();
        facts.update(update -> assertThat(update.remove("n599", "pays", "m599")).isTrue());
        assertThat(begun).hasSize(10);
        assertThat(paths.count()).isEqualTo(9);

        assertRefused(
                () -> facts.update(update -> {
                    update.add("x", "y", "z");
                    update.add("x", "y", 1);
                }),
                "'o' of 'facts' holds strings");
        assertRefused(() -> facts.update(outer -> facts.update(inner -> {})), "under way");
        Relation.Update[] leaked = new Relation.Update[1];
        facts.update(update -> leaked[0] = update);
        assertRefused(() -> leaked[0].add("x", "y", "z"), "is over");
        assertThat(facts.size()).isEqualTo(19);
    }

    @Test
    void errorsSayWhatToDo() {
        assertRefused(taken.order("c")::count, "Add order(\"course\", \"who\") or allOrders()");
        Relation edge = catalog.define("edge", "from", "to").build();
        assertRefused(edge.match("a", "b").join(edge.match("b", "a"))::stream, "Add order(\"to\", \"from\")");
        assertRefused(() -> takes.match("s"), "Give it 2 terms, not 1");
        assertRefused(() -> catalog.define("r", "x").add(1, 2), "Give it 1 values, not 2");
        assertRefused(() -> catalog.define("r", "x").add(-1), "from 0 to 2147483646, not the Integer -1");
        assertRefused(() -> catalog.define("r", "x").add(Integer.MAX_VALUE), "Pass any other as a string");
        assertRefused(() -> catalog.define("r", "x").add(1L), "not the Long 1");
        assertRefused(() -> catalog.define("r", "x", "x"), "each named once");
        assertRefused(() -> catalog.define("r", "x", "y").order("x", "z"), "each of [x, y] once");
        assertRefused(() -> catalog.define("r", "a", "b", "c", "d").layout(Layout.RING), "at most 3 attributes");
        assertRefused(catalog.define("r", "abcdefg".split(""))::allOrders, "too many orders");
        assertRefused(catalog.define("core", "x")::build, "Choose another name");
        assertRefused(() -> catalog.relation("r"), "Choose one of [core, edge, takes]");
        assertRefused(() -> taken.order("x"), "no variable 'x'. Choose one of [s, c]");
        assertRefused(() -> taken.order("s").join(required), "Call it last");
        assertRefused(() -> taken.stream().forEach(row -> row.getInt("x")), "no variable 'x'");
        assertRefused(() -> taken.stream().forEach(row -> row.getInt("s")), "Read it with getString");
        assertRefused(taken.join(core.match("s"))::count, "'s' holds strings");
        assertRefused(takes.match(1, "c")::count, "'who' of 'takes' holds strings");
        assertRefused(taken.project("x")::count, "no attribute 'x'");
        assertRefused(taken.complement(9)::count, "'s' holds strings");
        assertRefused(taken.select(compare("s", "<", "s"))::count, "Compare it with = or <>");
        assertRefused(() -> taken.top(1), "Call weighted");
        assertRefused(() -> taken.weighted(row -> Double.NaN).top(1), "must be finite");
        assertRefused(() -> takes.update(update -> {}), "Build it as RING or B_TREE");
        assertRefused(() -> taken.join(new Catalog().define("r", "x").build().match("c")), "two catalogs");
    }

    private static void assertRows(Query query, String... rows) {
        assertThat(query.stream()).map(row -> row.values().toString()).containsExactlyInAnyOrder(rows);
        assertThat(query.count()).isEqualTo(rows.length);
    }

    private static void assertRefused(ThrowingCallable call, String advice) {
        assertThatThrownBy(call).hasMessageContaining(advice);
    }
}
