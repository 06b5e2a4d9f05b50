package wcoj.core.relation.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class DictionaryTest {
    private static final List<String> PIECES =
            List.of("a", "b", "\0", "\u0080", "é", "語", "\ud83d", "\ude00", "\uffff", "x".repeat(200));

    private final Dictionary dictionary = new Dictionary();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void agreesWithAMapAsItGrowsAndShrinks(int seed) {
        Random random = new Random(seed);
        Map<String, Integer> ids = new HashMap<>();
        Map<Integer, String> strings = new HashMap<>();
        int largestSize = 0;
        for (int step = 0; step < 24_000; step++) {
            String string = randomString(random);
            int id = random.nextInt(largestSize + 2) - 1;
            assertEquals(ids.getOrDefault(string, -1), dictionary.id(string));
            assertEquals(strings.get(id), dictionary.string(id));
            if (random.nextInt(100) < (step / 6000 % 2 == 0 ? 80 : 2)) {
                int given = dictionary.add(string);
                if (ids.putIfAbsent(string, given) == null) {
                    assertNull(strings.put(given, string));
                }
                assertEquals(ids.get(string), given);
            } else if (random.nextInt(4) == 0) {
                assertEquals(ids.getOrDefault(string, -1), dictionary.remove(string));
                strings.remove(ids.remove(string));
            } else {
                assertEquals(strings.containsKey(id), dictionary.remove(id));
                ids.remove(strings.remove(id));
            }
            largestSize = Math.max(largestSize, ids.size());
            assertEquals(ids.size(), dictionary.size());
            assertEquals(largestSize, dictionary.idLimit(), "freed ids are reused");
        }
        ids.forEach((string, id) -> assertEquals(string, dictionary.string(id)));
    }

    private static String randomString(Random random) {
        StringBuilder string = new StringBuilder();
        random.ints(random.nextInt(6), 0, PIECES.size()).forEach(piece -> string.append(PIECES.get(piece)));
        return string.toString();
    }

    @Test
    void sharedPrefixesAreStoredOnceAndTheBytesAreTheHeaps() {
        for (int i = 0; i < 20_000; i++) {
            dictionary.add("https://example.org/entity/Q" + i * 7919 % 20_000);
        }
        assertThat(dictionary.bytes() / dictionary.size()).isLessThan(20);
        assertThat(dictionary.bytes())
                .isCloseTo(GraphLayout.parseInstance(dictionary).totalSize(), withinPercentage(5));
        for (int id = 0; id < 19_000; id++) {
            dictionary.remove(id);
        }
        assertThat(dictionary.bytes())
                .isCloseTo(GraphLayout.parseInstance(dictionary).totalSize(), withinPercentage(5));
    }
}
