package wcoj.benchmarks.rival;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import wcoj.benchmarks.data.Shape;

class HintsTest {
    @Test
    void triesEachOrderOnceUpToSymmetry() {
        assertThat(Hints.all(Shape.CYCLE3))
                .containsExactly(
                        "HINT ((((a JOIN e0) JOIN b) MULTI_JOIN e1 MULTI_JOIN e2) JOIN c)",
                        "HINT ((((a JOIN e2) JOIN c) MULTI_JOIN e0 MULTI_JOIN e1) JOIN b)");
        assertThat(Hints.all(Shape.SUITE.get(1))).hasSize(6);
    }
}
