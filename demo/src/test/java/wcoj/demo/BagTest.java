package wcoj.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BagTest {
    @Test
    void ignoresTheOrderOfRows() {
        assertThat(bag(Map.of("a", 1), Map.of("a", new long[] {2, 3})))
                .isEqualTo(bag(Map.of("a", List.of(2L, 3L)), Map.of("a", 1)));
    }

    @Test
    void noticesValuesThatChangedPlaces() {
        assertThat(bag(Map.of("a", 1, "b", 2), Map.of("a", 3, "b", 4)))
                .isNotEqualTo(bag(Map.of("a", 1, "b", 4), Map.of("a", 3, "b", 2)));
        assertThat(bag(Map.of("a", List.of(1, 2)))).isNotEqualTo(bag(Map.of("a", List.of(2, 1))));
    }

    private static Bag bag(Object... rows) {
        return Bag.of(List.of(rows).iterator());
    }
}
