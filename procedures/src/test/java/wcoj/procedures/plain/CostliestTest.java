package wcoj.procedures.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class CostliestTest {
    private long now;
    private final Costliest costliest = new Costliest(() -> now);

    @Test
    void aFloodOfCheapTextsDisplacesNoCostlyOne() {
        run("costly", 1_000_000);
        for (int text = 0; text < 10_000; text++) {
            run("cheap " + text, 1 + text % 1000);
        }
        assertThat(costliest.list()).hasSize(100).first().isEqualTo(new QueryCost("costly", 1, 1, "host", "why"));
        assertThat(costliest.get("cheap 0")).isNull();
    }

    @Test
    void aTextIsForgottenAfterAnIdleHour() {
        for (int text = 0; text < 200; text++) {
            run("old " + text, 1_000_000);
        }
        now += Duration.ofMinutes(61).toNanos();
        run("new", 1);
        assertThat(costliest.list()).extracting(QueryCost::query).containsExactly("new");
    }

    private void run(String text, long nanos) {
        KnownText known = new KnownText(null, text, "why");
        known.calls.increment();
        known.nanos.add(nanos);
        costliest.offer(known, () -> text);
    }
}
