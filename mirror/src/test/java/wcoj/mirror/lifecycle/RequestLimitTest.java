package wcoj.mirror.lifecycle;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RequestLimitTest {
    private final RequestLimit limit = new RequestLimit(Duration.ofSeconds(1), Duration.ofSeconds(5));

    @Test
    void theWaitDoublesUpToItsLimitAndStartsAfreshAfterPeace() {
        limit.admit(Duration.ZERO);
        for (int seconds : new int[] {1, 2, 4, 5, 5}) {
            assertAdmitsOnlyAfter(seconds);
        }
        limit.admit(Duration.ofSeconds(10));
        assertAdmitsOnlyAfter(1);
    }

    private void assertAdmitsOnlyAfter(int seconds) {
        Duration wait = Duration.ofSeconds(seconds);
        assertThatThrownBy(() -> limit.admit(wait.minusMillis(1))).hasMessageEndingWith("in the next 1 s");
        limit.admit(wait);
    }
}
