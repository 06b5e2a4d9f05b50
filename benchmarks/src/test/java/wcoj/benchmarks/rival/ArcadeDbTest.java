package wcoj.benchmarks.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wcoj.benchmarks.data.Shape;

/** ArcadeDB itself is fetched only by the benchmark. */
class ArcadeDbTest {
    @Test
    void spellsAShapeAsPathsAndStepByStep() {
        assertThat(ArcadeDb.spellings(Shape.SUITE.get(1)))
                .containsExactly(
                        "MATCH (a:Node)-[:`E`]->(b:Node)-[:`E`]->(c:Node), (a)-[:`E`]->(c) RETURN count(*)",
                        "MATCH (a:Node)-[:`E`]->(b:Node), (b)-[:`E`]->(c:Node), (a)-[:`E`]->(c) RETURN count(*)");
    }

    @Test
    void findsANewJdkOrSaysWhatItNeeds(@TempDir Path folder) throws IOException {
        Path old = jdk(folder, "17.0.15");
        Path recent = jdk(folder, "25");

        assertThat(JavaHomes.find(21, "ArcadeDB", List.of(folder, old, recent))).isEqualTo(recent.resolve("bin/java"));
        assertThatThrownBy(() -> JavaHomes.find(21, "ArcadeDB", List.of(old)))
                .hasMessageContainingAll("ArcadeDB needs a JDK of Java 21", "WCOJ_NEW_JAVA_HOME");
    }

    private static Path jdk(Path folder, String version) throws IOException {
        Path home = folder.resolve(version);
        Files.createFile(Files.createDirectories(home.resolve("bin")).resolve("javac"));
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        return home;
    }
}
