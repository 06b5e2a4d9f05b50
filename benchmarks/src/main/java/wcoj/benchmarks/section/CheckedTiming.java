package wcoj.benchmarks.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wcoj.benchmarks.measure.Report;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.rival.Refusal;

/**
 * The times of a rival that is known to miscount. A wrong count is shown beside the case, and its time is dropped.
 *
 * @param timing empty if every way to ask was refused or gave a wrong count
 */
record CheckedTiming(Optional<Timing> timing, List<Object> wrongCounts) {
    /** Such a rival is in another process, whose compiler cannot be watched, so it repeats for longer than others. */
    private static final double BUDGET_MILLIS = 1500;

    /** Tries ways to ask the same question, until one is stopped at the limit or gives a right count. */
    static CheckedTiming of(List<Trial> ways, Predicate<Object> isRight, double limitMillis, Report report) {
        List<Object> wrong = new ArrayList<>();
        for (Trial way : ways) {
            try {
                Timing timing = Timing.of(way, limitMillis, BUDGET_MILLIS);
                if (timing.answer().filter(isRight.negate()).isEmpty()) {
                    return new CheckedTiming(Optional.of(timing), wrong);
                }
                wrong.add(timing.answer().orElseThrow());
            } catch (Refusal refusal) {
                report.progress("no figure: " + refusal.getMessage());
            }
        }
        return new CheckedTiming(Optional.empty(), wrong);
    }

    /** A table's cell, given what it shows of the timing. */
    String cell(Optional<String> time) {
        Stream<String> wrong =
                wrongCounts.stream().map(count -> String.format(Locale.ROOT, "WRONG: %,d", (Long) count));
        String text = Stream.concat(wrong, time.stream()).collect(Collectors.joining("; "));
        return text.isEmpty() ? "-" : text;
    }
}
