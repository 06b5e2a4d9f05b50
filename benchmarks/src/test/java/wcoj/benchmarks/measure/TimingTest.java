package wcoj.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimingTest {
    @Test
    void aStoppedRunStaysALowerBound() {
        CompletableFuture<Object> never = new CompletableFuture<>();
        Timing timing = Timing.of(Trial.stoppable(never::join, () -> never.cancel(true)), 8);
        assertThat(timing.answer()).isEmpty();
        List<Figure> ratios = List.of(timing.warm().over(2), Figure.of(1));
        assertThat(Figure.geometricMean(ratios)).hasToString(">2.00");
        assertThat(new Targets()
                        .atLeast(3, "x", ratios, Figure::geometricMean)
                        .table()
                        .toString())
                .contains("not shown");
    }

    @Test
    void aFailureIsNotTakenForALowerBound() {
        Trial failing = Trial.stoppable(() -> Integer.valueOf("none"), () -> {});
        assertThatThrownBy(() -> Timing.of(failing, 60_000)).isInstanceOf(NumberFormatException.class);
    }

    @Test
    void anAnswerMayNotChangeBetweenRuns() {
        Trial changing = Trial.of(new AtomicInteger()::incrementAndGet);
        assertThatThrownBy(() -> Timing.of(changing, 1)).hasMessage("The answer changed from 1 to 2");
    }
}
