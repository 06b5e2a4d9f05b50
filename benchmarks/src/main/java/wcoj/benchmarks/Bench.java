package wcoj.benchmarks;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import wcoj.benchmarks.data.DataFolder;
import wcoj.benchmarks.measure.Report;
import wcoj.benchmarks.section.Choices;
import wcoj.benchmarks.section.Choices.Rival;
import wcoj.benchmarks.section.Run;
import wcoj.benchmarks.section.Section;

/** {@code bin/bench}, whose help describes the arguments. */
public final class Bench {
    static final int PASSED = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    @Parameters(index = "0", paramLabel = "DATA_FOLDER")
    Path data = Path.of("");

    @Parameters(index = "1..*", paramLabel = "SECTION")
    List<Section> sections = List.of(Section.values());

    @Option(names = "--graphs", split = ",")
    List<String> graphs = List.of();

    @Option(names = "--patterns", split = ",")
    List<String> patterns = List.of();

    @Option(names = "--rivals", split = ",")
    Set<Rival> rivals = EnumSet.of(Rival.LOOPS, Rival.NEO4J);

    @Option(names = "--limit")
    Optional<Double> limit = Optional.empty();

    @Option(names = "--shuffle")
    boolean shuffle;

    @Option(names = "--chart")
    Optional<Path> chart = Optional.empty();

    private Bench() {}

    public static void main(String[] arguments) {
        Path cache = Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .orElse(Path.of(System.getProperty("user.home"), ".cache"));
        // What libraries print is not part of the report.
        PrintStream markdown = System.out;
        System.setOut(System.err);
        System.exit(run(List.of(arguments), cache.resolve("wcoj-bench"), markdown, System.err));
    }

    static int run(List<String> arguments, Path work, PrintStream out, PrintStream err) {
        Bench bench = new Bench();
        try {
            bench.parse(arguments);
        } catch (ParameterException bad) {
            err.println(bad.getMessage() + "\nSee bin/bench --help.");
            return BAD_INPUT;
        }
        Choices choices =
                new Choices(bench.graphs, bench.patterns, bench.rivals, bench.limit, bench.shuffle, bench.chart);
        Report report = new Report(out, err);
        new Run(new DataFolder(bench.data), work.toAbsolutePath(), choices, report).perform(bench.sections);
        if (!report.hasResults()) {
            err.println("Nothing was measured. Check the names given to --graphs and --patterns.");
            return report.finish() ? BAD_INPUT : FAILED;
        }
        return report.finish() ? PASSED : FAILED;
    }

    private void parse(List<String> arguments) {
        CommandLine line = new CommandLine(this).setCaseInsensitiveEnumValuesAllowed(true);
        line.parseArgs(arguments.toArray(String[]::new));
        if (!Files.isDirectory(data)) {
            throw new ParameterException(line, data + " is not a folder");
        }
        if (limit.isPresent() && !(limit.get() > 0)) {
            throw new ParameterException(line, "--limit must be more than 0 seconds");
        }
        if (chart.isPresent() && !Files.isDirectory(chart.get().resolveSibling("."))) {
            throw new ParameterException(line, "The folder of " + chart.get() + " does not exist");
        }
    }
}
