package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import wcoj.core.pattern.path.EndsCursor;
import wcoj.core.pattern.path.PathCursor;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathSearch;

/** Compares each kind of answer of a search with what follows from the list of its matches. */
record PathAnswers(PathSearch search, PathPattern pattern) {
    void assertAll(List<NaivePaths.Found> matches, int k) {
        assertThat(bag(read(search.all()))).as("all").isEqualTo(bag(matches));
        for (int wanted = 0; wanted < 4; wanted++) {
            boolean start = wanted / 2 == 1;
            boolean end = wanted % 2 == 1;
            Map<List<Integer>, Long> counts =
                    bag(matches.stream().map(match -> match.ends(start, end)).toList());
            assertThat(read(search.counts(start, end), start, end))
                    .as("counts(%s, %s)", start, end)
                    .isEqualTo(counts);
            counts.replaceAll((ends, count) -> 1L);
            assertThat(read(search.ends(start, end), start, end))
                    .as("ends(%s, %s)", start, end)
                    .isEqualTo(counts);
        }
        for (int wanted : new int[] {1, k + 1}) {
            assertShortest(matches, wanted, false);
            assertShortest(matches, wanted, true);
        }
    }

    /** Any of equally long matches are right, so this compares lengths, and that the paths are matches. */
    private void assertShortest(List<NaivePaths.Found> matches, int k, boolean groups) {
        Map<List<Integer>, List<Integer>> expected = lengths(matches);
        expected.replaceAll((ends, lengths) -> {
            List<Integer> kept = (groups ? lengths.stream().distinct() : lengths.stream())
                    .limit(k)
                    .toList();
            return groups ? lengths.stream().filter(kept::contains).toList() : kept;
        });
        List<NaivePaths.Found> found = read(search.shortest(k, groups));
        assertThat(lengths(found)).as("shortest(%s, %s)", k, groups).isEqualTo(expected);
        Map<NaivePaths.Found, Long> available = bag(matches);
        assertThat(found.stream()
                        .filter(path -> available.merge(path, -1L, Long::sum) < 0)
                        .toList())
                .as("no matches, or too often, in shortest(%s, %s)", k, groups)
                .isEmpty();
    }

    private static Map<List<Integer>, List<Integer>> lengths(List<NaivePaths.Found> paths) {
        Map<List<Integer>, List<Integer>> lengths = new HashMap<>();
        paths.forEach(path -> lengths.computeIfAbsent(path.ends(true, true), ends -> new ArrayList<>())
                .add(path.edges().size()));
        lengths.values().forEach(Collections::sort);
        return lengths;
    }

    private List<NaivePaths.Found> read(PathCursor cursor) {
        List<NaivePaths.Found> paths = new ArrayList<>();
        while (cursor.next()) {
            paths.add(NaivePaths.Found.of(cursor.path(), pattern));
        }
        return paths;
    }

    static Map<List<Integer>, Long> read(EndsCursor cursor, boolean start, boolean end) {
        Map<List<Integer>, Long> rows = new HashMap<>();
        while (cursor.next()) {
            List<Integer> ends = List.of(start ? cursor.start() : -1, end ? cursor.end() : -1);
            if (rows.put(ends, cursor.weight()) != null) {
                throw new AssertionError(ends + " came twice");
            }
        }
        return rows;
    }

    private static <T> Map<T, Long> bag(List<T> items) {
        return items.stream().collect(Collectors.groupingBy(item -> item, HashMap::new, Collectors.counting()));
    }
}
