package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SampleJoinsTest {
    @Test
    void findMatchesAndStopHalfWay() {
        AtomicInteger checks = new AtomicInteger();
        assertThat(SampleJoins.run(checks::incrementAndGet)).isGreaterThan(10_000);
        assertThat(checks).hasValueGreaterThan(100);

        checks.set(checks.get() / 2);
        assertThatThrownBy(() -> SampleJoins.run(() -> {
                    if (checks.decrementAndGet() < 0) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
    }
}
