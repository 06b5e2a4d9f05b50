package wcoj.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private String ring() throws IOException {
        String edges = "ann PAYS bob\nann PAYS bob\nbob PAYS cy\ncy OWES ann\n";
        return Files.writeString(folder.resolve("ring.txt"), edges).toString();
    }

    private int run(String... arguments) throws IOException {
        PrintStream out = new PrintStream(printed, true, UTF_8);
        return Demo.run(List.of(arguments), out, out);
    }
}
