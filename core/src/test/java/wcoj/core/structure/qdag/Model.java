package wcoj.core.structure.qdag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A formula together with its tuples, which are worked out on plain sets by the textbook's definitions. */
record Model(Formula formula, Set<Map<String, Integer>> tuples) {
    /** Sparse or dense, and sometimes with a block that has no gap. */
    static Model stored(Random random, Form form, int limit, List<String> names) {
        List<int[]> rows = new ArrayList<>();
        for (int i = random.nextInt(6) == 0 ? 0 : random.nextInt(40); i > 0; i--) {
            rows.add(random.ints(names.size(), 0, limit).toArray());
        }
        if (limit >= 4 && names.size() <= 3 && random.nextInt(4) == 0) {
            for (int block = 0; block < 1 << 2 * names.size(); block++) {
                int[] row = new int[names.size()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = block >>> 2 * i & 3;
                }
                rows.add(row);
            }
        }
        Set<Map<String, Integer>> tuples = new HashSet<>();
        for (int[] row : rows) {
            Map<String, Integer> tuple = new HashMap<>();
            boolean consistent = true;
            for (int i = 0; i < row.length; i++) {
                int value = row[i];
                consistent &= tuple.computeIfAbsent(names.get(i), name -> value) == value;
            }
            if (consistent) {
                tuples.add(tuple);
            }
        }
        int[] flat = rows.stream().flatMapToInt(Arrays::stream).toArray();
        return new Model(Formula.of(Quadtree.of(form, names.size(), flat), names.toArray(String[]::new)), tuples);
    }

    static List<Map<String, Integer>> read(Formula formula, Points points) {
        List<String> names = formula.attributes();
        List<Map<String, Integer>> tuples = new ArrayList<>();
        while (points.next()) {
            tuples.add(names.stream().collect(Collectors.toMap(name -> name, name -> points.get(names.indexOf(name)))));
        }
        return tuples;
    }

    List<String> names() {
        return formula.attributes();
    }

    /** The tuples that pass, as what {@code result} is claimed to be. */
    Model where(Formula result, Predicate<Map<String, Integer>> test) {
        return new Model(result, tuples.stream().filter(test).collect(Collectors.toSet()));
    }

    boolean joinsWith(Map<String, Integer> tuple) {
        return tuples.stream().anyMatch(own -> agree(own, tuple));
    }

    Model join(Model other) {
        Set<Map<String, Integer>> joined = new HashSet<>();
        for (Map<String, Integer> left : tuples) {
            other.tuples.stream().filter(right -> agree(left, right)).forEach(right -> joined.add(merge(left, right)));
        }
        boolean disjoint = names().stream().noneMatch(other.names()::contains);
        return new Model(disjoint ? formula.product(other.formula) : formula.join(other.formula), joined);
    }

    Model or(Model other) {
        Set<Map<String, Integer>> both = new HashSet<>(tuples);
        both.addAll(other.tuples);
        return new Model(formula.or(other.formula), both);
    }

    Model project(List<String> kept) {
        return new Model(
                formula.project(kept.toArray(String[]::new)),
                tuples.stream()
                        .map(tuple -> kept.stream().collect(Collectors.toMap(name -> name, tuple::get)))
                        .collect(Collectors.toSet()));
    }

    Model divide(Model divisor) {
        return project(names().stream()
                        .filter(name -> !divisor.names().contains(name))
                        .toList())
                .where(
                        formula.divide(divisor.formula),
                        rest -> divisor.tuples.stream().allMatch(each -> tuples.contains(merge(rest, each))));
    }

    Model complement(int limit) {
        Set<Map<String, Integer>> all = Set.of(Map.of());
        for (String name : names()) {
            Set<Map<String, Integer>> longer = new HashSet<>();
            for (int value = 0; value < limit; value++) {
                Map<String, Integer> column = Map.of(name, value);
                all.forEach(tuple -> longer.add(merge(tuple, column)));
            }
            all = longer;
        }
        return new Model(formula, all).where(formula.complement(limit), tuple -> !tuples.contains(tuple));
    }

    private static boolean agree(Map<String, Integer> left, Map<String, Integer> right) {
        return left.keySet().stream()
                .allMatch(name -> right.getOrDefault(name, left.get(name)).equals(left.get(name)));
    }

    private static Map<String, Integer> merge(Map<String, Integer> left, Map<String, Integer> right) {
        Map<String, Integer> both = new HashMap<>(left);
        both.putAll(right);
        return both;
    }
}
