package wcoj.benchmarks.section;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import wcoj.benchmarks.measure.Report;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;

class CheckedTimingTest {
    private static final long RIGHT = 3;
    private static final Trial STOPPED = limit -> Optional.empty();

    private final PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    private final Report report = new Report(nowhere, nowhere);

    @Test
    void showsAWrongCountAndDropsItsTime() {
        CheckedTiming checked = check(counts(4000, 2000));

        assertThat(checked.timing()).isEmpty();
        assertThat(checked.cell(Optional.empty())).isEqualTo("WRONG: 4,000");
        assertThat(report.finish()).isTrue();
    }

    @Test
    void timesTheFirstWayThatIsNotWrong() {
        CheckedTiming checked = check(counts(4000, 2000), counts(RIGHT, 3000), counts(5, 2000));

        assertThat(checked.timing().map(Timing::millis)).contains(3000.0);
        assertThat(checked.cell(Optional.of("3,000"))).isEqualTo("WRONG: 4,000; 3,000");
        assertThat(check(STOPPED, counts(RIGHT, 3000)).timing().orElseThrow().warm())
                .hasToString(">4,000");
    }

    /** Reports so long a time that it is not repeated. */
    private static Trial counts(long count, double millis) {
        return limit -> Optional.of(new Trial.Sample(count, millis));
    }

    private CheckedTiming check(Trial... ways) {
        return CheckedTiming.of(List.of(ways), count -> count.equals(RIGHT), 4000, report);
    }
}
