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
        writeGraph("wiki-Vote", "1 E 2\n2 E 3\n3 E 1\n3 E 3\n");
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
    void runsTheChosenQueriesOfAFileAndKeepsTheirStore() throws IOException {
        writeGraph("soc-sign-bitcoin-otc", "1 E 2 1 10\n2 E 3 -1 20\n3 E 4 2 30\n4 E 1 3 40\n");
        String[] arguments = {
            folder + "", "variations", "--graphs=soc-sign-bitcoin-otc", "--patterns=one-filter,for-each-relationship"
        };

        assertThat(run(arguments)).isEqualTo(Bench.PASSED);
        assertThat(run(arguments)).isEqualTo(Bench.PASSED);

        assertThat(printed.toString(UTF_8))
                .containsPattern("\\| one-filter +\\| +3 \\|")
                .containsPattern("\\| for-each-relationship \\| +4 rows \\|")
                .contains("Neo4j's time over wcoj's, 2 queries")
                .containsOnlyOnce("importing")
                .doesNotContain("unconfirmed");
    }

    @Test
    void explainsBadArguments() {
        assertThat(run(folder + "", "suite", "--rivals=oracle")).isEqualTo(Bench.BAD_INPUT);
        assertThat(run(folder + "", "suite", "--graphs=nowhere")).isEqualTo(Bench.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("'oracle'", "Nothing was measured");
    }

    /** Blanks stand for tabs. */
    private void writeGraph(String name, String lines) throws IOException {
        Path file = new DataFolder(folder).graphFile(name);
        Files.createDirectories(file.getParent());
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            zipped.write(lines.replace(' ', '\t').getBytes(UTF_8));
        }
    }

    private int run(String... arguments) {
        PrintStream out = new PrintStream(printed, true, UTF_8);
        return Bench.run(List.of(arguments), folder.resolve("work"), out, out);
    }
}
