package wcoj.benchmarks.section;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.section.Scale.Step;

class ScaleTest {
    @Test
    void aColdFirstRowHidesNoGrowth() {
        Step cold = new Step(100_000, 1_000_000, 900, 10, 500, 40);
        Step warm = new Step(100_000, 1_000_000, 300, 10, 100, 10);
        Step large = new Step(5_000_000, 50_000_000, 30_000, 500, 5000, 1000);
        Targets targets = new Targets();

        Scale.addGrowth(List.of(cold, warm), large, targets);

        assertThat(targets.toString())
                .containsPattern("build's time +\\| +100 \\| at most 67 +\\| NO")
                .containsPattern("query's time +\\| +100 \\| at most 80 +\\| NO");
    }
}
