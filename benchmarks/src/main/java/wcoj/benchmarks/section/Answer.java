package wcoj.benchmarks.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wcoj.benchmarks.host.PlainValues;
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
        Trial counting = limit -> trial.run(limit).map(sample -> {
            if (first.isEmpty()) {
                first.add(sample.answer());
            }
            return new Sample(((List<?>) sample.answer()).size(), sample.millis());
        });
        Timing timing = Timing.of(counting, limitMillis);
        return new Answer(timing, first.stream().findFirst().map(PlainValues::rows));
    }
}
