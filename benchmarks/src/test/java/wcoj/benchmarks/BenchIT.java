package wcoj.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wcoj.benchmarks.data.DataFolder;

class BenchIT {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @BeforeAll
    static void skipTheWarmUp() {
        System.setProperty("wcoj.bench.warm", "true");
    }

    /** The graph bears the name of one whose counts are known, and is another. */
    @Test
    void measuresAGraphAndFailsOnAWrongCount() throws IOException {
        Path file = new DataFolder(folder).graphFile("wiki-Vote");
        Files.createDirectories(file.getParent());
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            zipped.write("1\tE\t2\n2\tE\t3\n3\tE\t1\n3\tE\t3\n".getBytes(UTF_8));
        }
        Path chart = folder.resolve("chart.svg");

        int status = run(folder + "", "suite", "--graphs=wiki-Vote", "--patterns=cycle3", "--chart=" + chart);

        assertThat(status).isEqualTo(Bench.FAILED);
        assertThat(printed.toString(UTF_8))
                .containsPattern("\\| wiki-Vote \\| cycle3 +\\| +3 \\|")
                .contains("Neo4j's time over wcoj's", "over the loops'")
                .containsOnlyOnce("**FAILED**")
                .contains("wcoj gave 3, but known gave 131925");
        assertThat(chart).content().contains("<svg", "Neo4j");
    }

    @Test
    void explainsBadArguments() {
        assertThat(run(folder + "", "suite", "--rivals=oracle")).isEqualTo(Bench.BAD_INPUT);
        assertThat(run(folder + "", "suite", "--graphs=nowhere")).isEqualTo(Bench.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("'oracle'", "Nothing was measured");
    }

    private int run(String... arguments) {
        PrintStream out = new PrintStream(printed, true, UTF_8);
        return Bench.run(List.of(arguments), folder.resolve("work"), out, out);
    }
}
