package wcoj.benchmarks.section;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wcoj.benchmarks.host.PlainValues;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.measure.Trial.Sample;

/**
 * The times of a query whose rows may differ from run to run, in their order for one. Later runs must only give as many
 * rows as the first.
 *
 * @param rows those of the first run, or empty if that run was stopped
 */
record Answer(Timing timing, Optional<List<Map<?, ?>>> rows) {
    /** @param trial gives a list of rows */
    static Answer of(Trial trial, double limitMillis) {
        List<Object> first = new ArrayList<>();
        Trial keepingFirst = limit -> trial.run(limit).map(sample -> {
            if (first.isEmpty()) {
                first.add(sample.answer());
            }
            return sample;
        });
        Timing timing = Timing.of(counting(keepingFirst), limitMillis);
        return new Answer(timing, first.stream().findFirst().map(PlainValues::rows));
    }

    /** The first's time over the second's, taken afresh in turns unless one is long. Both must have finished. */
    static Figure ratioInTurns(Trial dividend, Answer ofDividend, Trial divisor, Answer ofDivisor) {
        Iterator<Timing> known = List.of(ofDividend.timing, ofDivisor.timing).iterator();
        List<Timing> timings = Timing.inTurns(
                List.of(counting(dividend), counting(divisor)), trial -> known.next(), Run.PATIENCE_MILLIS);
        return timings.get(0).warm().over(timings.get(1).millis());
    }

    private static Trial counting(Trial trial) {
        return limit -> trial.run(limit).map(sample -> new Sample(((List<?>) sample.answer()).size(), sample.millis()));
    }
}
