package wcoj.core.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The three triejoins against nested loops: sorted layouts leapfrog, hashed ones probe, and mixes do both. */
class TriejoinOracleTest {
    private static final int QUERIES = 150;
    private static final List<String> VARIABLES = List.of("a", "b", "c", "d", "e", "f");

    private final Random random = new Random(1);

    private record Atom(List<List<Object>> tuples, List<Object> terms) {}

    @ParameterizedTest
    @EnumSource
    void oneLayout(Layout layout) {
        check(() -> layout, QUERIES);
    }

    @Test
    void mixedLayouts() {
        check(() -> pick(List.of(Layout.values())), 4 * QUERIES);
    }

    private void check(Supplier<Layout> layouts, int queries) {
        int rows = 0;
        for (int query = 0; query < queries; query++) {
            rows += checkOne(layouts, query);
        }
        assertThat(rows).isGreaterThan(queries);
    }

    private int checkOne(Supplier<Layout> layouts, int number) {
        List<Object> values = values();
        List<String> order = new ArrayList<>(VARIABLES.subList(0, 1 + random.nextInt(VARIABLES.size())));
        Collections.shuffle(order, random);
        Catalog catalog = new Catalog();
        List<Atom> atoms = new ArrayList<>();
        Query query = null;
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            Layout layout = layouts.get();
            Atom atom = atom(1 + random.nextInt(TrieContractTest.maxArity(layout)), values, order);
            atoms.add(atom);
            Query match = store(catalog, atom, layout, order).match(atom.terms().toArray());
            query = query == null ? match : query.join(match);
        }
        Set<Map<String, Object>> expected = nestedLoops(atoms, Map.of()).collect(Collectors.toSet());
        order.removeIf(variable -> atoms.stream().noneMatch(atom -> atom.terms().contains(variable)));
        for (Query variant : List.of(query, query.order(order.toArray(String[]::new)))) {
            List<Map<String, Object>> rows =
                    variant.stream().map(TriejoinOracleTest::toMap).toList();
            assertThat(Set.copyOf(rows)).as("query %d: %s", number, atoms).isEqualTo(expected);
            assertThat(variant.count()).isEqualTo(rows.size()).isEqualTo(expected.size());
        }
        return expected.size();
    }

    private List<Object> values() {
        int kind = random.nextInt(3);
        return Stream.<Object>generate(() -> switch (kind) {
                    case 0 -> random.nextInt(130);
                    case 1 -> TrieContractTest.EXTREME_KEYS[random.nextInt(TrieContractTest.EXTREME_KEYS.length)];
                    default -> pick(List.of("", "a", "b", "ab", "\0", "é😀"));
                })
                .limit(2 + random.nextInt(4))
                .toList();
    }

    private Atom atom(int arity, List<Object> values, List<String> variables) {
        List<List<Object>> tuples = Stream.generate(
                        () -> Stream.generate(() -> pick(values)).limit(arity).toList())
                .limit(random.nextInt(15) == 0 ? 0 : 1 + random.nextInt(4 * arity * arity))
                .toList();
        List<Object> terms = Stream.generate(() -> random.nextInt(7) > 0 ? pick(variables) : constant(pick(values)))
                .limit(arity)
                .toList();
        return new Atom(tuples, terms);
    }

    private static Object constant(Object value) {
        return value instanceof String string ? new Constant(string) : value;
    }

    /** In one order that fits the variables' and has the constants anywhere, and in one at random. */
    private Relation store(Catalog catalog, Atom atom, Layout layout, List<String> order) {
        List<Integer> columns =
                new ArrayList<>(IntStream.range(0, atom.terms().size()).boxed().toList());
        Relation.Builder builder =
                catalog.define("r" + catalog.names().size(), names(columns)).layout(layout);
        Collections.shuffle(columns, random);
        builder.order(names(columns));
        int[] places = atom.terms().stream()
                .mapToInt(term -> term instanceof String ? order.indexOf(term) : random.nextInt(order.size()))
                .toArray();
        columns.sort((first, second) -> places[first] - places[second]);
        builder.order(names(columns));
        atom.tuples().forEach(tuple -> builder.add(tuple.toArray()));
        return builder.build();
    }

    private static String[] names(List<Integer> columns) {
        return columns.stream().map(column -> "c" + column).toArray(String[]::new);
    }

    private static Stream<Map<String, Object>> nestedLoops(List<Atom> atoms, Map<String, Object> bound) {
        if (atoms.isEmpty()) {
            return Stream.of(bound);
        }
        List<Object> terms = atoms.get(0).terms();
        return atoms.get(0).tuples().stream().distinct().flatMap(tuple -> {
            Map<String, Object> more = new HashMap<>(bound);
            boolean fits = IntStream.range(0, terms.size())
                    .allMatch(i -> terms.get(i) instanceof String variable
                            ? more.computeIfAbsent(variable, name -> tuple.get(i))
                                    .equals(tuple.get(i))
                            : terms.get(i).equals(constant(tuple.get(i))));
            return fits ? nestedLoops(atoms.subList(1, atoms.size()), more) : Stream.empty();
        });
    }

    private static Map<String, Object> toMap(Row row) {
        List<Object> values = row.values();
        return IntStream.range(0, values.size()).boxed().collect(Collectors.toMap(row.variables()::get, values::get));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
