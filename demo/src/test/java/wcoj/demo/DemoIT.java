package wcoj.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemoIT {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void toursTheAirRoutes() throws IOException {
        assertThat(run()).isEqualTo(Demo.AGREED);
        assertThat(printed.toString(UTF_8))
                .contains("3,749 nodes", "a: SCL", "TinkerPop", "The same answer")
                .doesNotContain("no answer to compare");
    }

    @Test
    void runsAPatternOnAnEdgeList() throws IOException {
        assertThat(run(ring(), "MATCH (x {name: 'ann'})-[r:PAYS]->(y)-->(z)-->(x);"))
                .isEqualTo(Demo.AGREED);
        assertThat(printed.toString(UTF_8))
                .contains("r: PAYS   x: ann   y: bob   z: cy", "2 matches", "The same answer");
    }

    @Test
    void explainsABadPattern() throws IOException {
        assertThat(run(ring(), "(a)-->(")).isEqualTo(Demo.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("line 1");
    }

    @Test
    void explainsABadFileBeforeItStartsNeo4j() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), "1,2\n3,\n2,1\n");
        assertThat(run(file.toString())).isEqualTo(Demo.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("bad.csv: line 2").doesNotContain("Starting");
    }

    @Test
    void drawsTheReadmesPicture() throws IOException {
        Matcher command = Pattern.compile("bin/demo (\\S+) --draw (\\S+) '([^']*)'")
                .matcher(Files.readString(Path.of("../README.md")));
        assertThat(command.find()).isTrue();
        Path picture = folder.resolve("rings.svg");

        assertThat(run("../" + command.group(1), "--draw", picture.toString(), command.group(3)))
                .isEqualTo(Demo.AGREED);
        assertThat(printed.toString(UTF_8)).contains("property amount: numbers in €", "2 rows", "The same answer");
        assertThat(picture).hasSameBinaryContentAs(Path.of("..", command.group(2)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a)-->(b), (b)-->(c), (a)<--(c)", "MATCH (a)-[x]->(b)-[z]->(c)-[y]->(a) RETURN x, y, z"})
    void drawsEachRingOnce(String question) throws IOException {
        Path picture = folder.resolve("rings.svg");
        assertThat(run(ring(), question, "--draw=" + picture)).isEqualTo(Demo.AGREED);
        assertThat(Files.readString(picture))
                .contains("Ring 2 · 3 steps", ">cy<")
                .doesNotContain("Ring 3");
    }

    @Test
    void printsEachRingAsItCloses() throws IOException {
        assertThat(run("../demo/payments.csv", "--watch")).isEqualTo(Demo.AGREED);
        String shown = Files.readString(Path.of("../docs/watches.md"))
                .split("```text\n", 3)[1]
                .split("```", 2)[0];
        assertThat(printed.toString(UTF_8)).contains(shown, "13 commits added 2 rows and removed 0");
    }

    @Test
    void watchesAQueryInTimeOrderWhateverTheFilesOrder() throws IOException {
        Path file = Files.writeString(folder.resolve("late.csv"), "from,to,time\nb,a,20\na,b,10\n");
        assertThat(run(file.toString(), "MATCH (x)-->(y) WHERE NOT (y)-->(x) RETURN x", "--watch"))
                .isEqualTo(Demo.AGREED);
        assertThat(printed.toString(UTF_8)).containsSubsequence("10  added    x: a", "20  removed  x: a");
        assertThat(run(ring(), "--watch")).isEqualTo(Demo.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("needs a column of times");
    }

    @Test
    void refusesUnclearDatesOnlyToAQueryThatNeedsThem() throws IOException {
        String file = Files.writeString(folder.resolve("days.csv"), "from,to,day\na,b,03/04/2025\n")
                .toString();
        String query = "MATCH ()-[r]->() RETURN r.day.month AS month";

        assertThat(run(file, query)).isEqualTo(Demo.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains("--dates dmy").doesNotContain("Starting");
        assertThat(run(file)).isEqualTo(Demo.AGREED);
        assertThat(run(file, query, "--dates", "dmy")).isEqualTo(Demo.AGREED);
        assertThat(printed.toString(UTF_8)).contains("month: 4");
    }

    @ParameterizedTest
    @CsvSource({
        "--draw, needs a value",
        "--dates=dym, takes one of",
        "--drew, Unknown option",
        "--draw=none/a.svg, no such folder",
        "--decimal=dot, takes one of"
    })
    void explainsABadOption(String option, String message) throws IOException {
        assertThat(run(ring(), option)).isEqualTo(Demo.BAD_INPUT);
        assertThat(printed.toString(UTF_8)).contains(message);
    }

    @Test
    void neverDrawsOverAFileThatIsNoPicture() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(run(ring(), "--draw", notes.toString())).isEqualTo(Demo.BAD_INPUT);
        assertThat(notes).hasContent("mine");
    }

    private String ring() throws IOException {
        String edges = "ann PAYS bob\nann PAYS bob\nbob PAYS cy\ncy OWES ann\n";
        return Files.writeString(folder.resolve("ring.txt"), edges).toString();
    }

    private int run(String... arguments) throws IOException {
        PrintStream out = new PrintStream(printed, true, UTF_8);
        return Demo.run(List.of(arguments), out, out);
    }
}
