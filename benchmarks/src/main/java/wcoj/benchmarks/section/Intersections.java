package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import wcoj.benchmarks.kernel.KernelBenchmark;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;

/** Runs {@link KernelBenchmark}, from which the thresholds between the kernels come. */
final class Intersections {
    private Intersections() {}

    static void measure(Run run) throws IOException {
        report(
                run,
                "Nanoseconds to intersect a list of " + KernelBenchmark.SHORT_LENGTH + " nodes with a longer one.",
                "Ratio of lengths",
                List.of("merge", "gallop", "probe"));
        report(
                run,
                "Nanoseconds to count the bits that two rows share, without and with the vector module.",
                "Words",
                List.of("scalar", "vector"));
    }

    private static void report(Run run, String caption, String sizeTitle, List<String> all) throws IOException {
        List<String> titles = new ArrayList<>(List.of(sizeTitle));
        Map<Integer, List<Object>> rows = new TreeMap<>();
        for (String kernel : all.stream().filter(run.choices::hasPattern).toList()) {
            run.report.progress(kernel);
            titles.add(kernel);
            Options options = new OptionsBuilder()
                    .include(KernelBenchmark.class.getName() + "." + kernel)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build();
            try {
                for (RunResult result : new Runner(options).run()) {
                    rows.computeIfAbsent(
                                    Integer.valueOf(result.getParams().getParam("size")),
                                    size -> new ArrayList<>(List.of(size)))
                            .add(Figure.of(result.getPrimaryResult().getScore()));
                }
            } catch (RunnerException e) {
                throw new IOException("JMH could not run " + kernel, e);
            }
        }
        Table table = new Table(titles);
        rows.values().forEach(table::add);
        run.report.table(caption, table);
    }
}
