package wcoj.it.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.Neo4jException;

/** Plays a release that has renamed a method, by renaming the method in the class of ours that calls it. */
class BrokenHostIT {
    private static final String RING = "(a:A)-[r]->(b)-->(c)-->(a)";

    @ParameterizedTest
    @CsvSource({
        "capture/Delta, nodesWithLabelChanged",
        "host/KernelQuery, executeQuery",
        "host/KernelCaller, kernelTransaction"
    })
    void neo4jAnswersAndTheStatusSaysWhy(String user, String method, @TempDir Path home) throws Exception {
        String renamed = "X" + method.substring(1);
        try (Server server = new Server(Release.NEO4J_5, home, withRenamed(user, method, renamed, home))) {
            server.run("CREATE INDEX FOR (a:A) ON (a.x)");
            server.run("CALL db.awaitIndexes()");
            server.run("CREATE (a:A {x: 1})-[:R {w: [1.5]}]->(:A {x: 2})-[:R]->(:A {x: 3})-[:R]->(a)");

            Record status = server.single("CALL wcoj.status()");
            assertThat(status.get("state").asString()).isEqualTo("off");
            assertThat(status.get("message").asString()).contains("lacks or has changed", renamed);
            assertThat(server.log()).containsOnlyOnce(renamed);
            assertThatThrownBy(() -> server.run("CALL wcoj.count('" + RING + "', {}, {fallback: false})"))
                    .hasMessageContaining(renamed);

            String query = "MATCH p = " + RING
                    + " WHERE a.x IN $xs RETURN a, r, p, {list: [b.x, r.w, null]} AS map, date('2020-01-01') AS day";
            Map<String, Object> parameters = Map.of("xs", new long[] {1, 2});
            assertThat(server.run("CALL wcoj.run($q, $p)", Map.of("q", query, "p", parameters)))
                    .extracting(record -> record.get("row").asMap())
                    .hasSize(2)
                    .containsExactlyInAnyOrderElementsOf(server.run(query, parameters).stream()
                            .map(Record::asMap)
                            .toList());
            assertThat(server.single("CALL wcoj.count('" + RING + "')").get(0).asLong())
                    .isEqualTo(3);
            assertThat(server.run("CALL wcoj.match('" + RING + "')")).hasSize(3);
            assertThat(server.single("CALL wcoj.explain('MATCH " + RING + " RETURN a')")
                            .toString())
                    .contains(renamed);
            assertThat(server.single(
                                    "CALL wcoj.gremlin(\"g.V().has('A', 'x', 1).as('a').out().out().out().where(eq('a')).count()\")")
                            .get(0)
                            .asLong())
                    .isEqualTo(1);
            assertThatThrownBy(() -> server.run("CALL wcoj.run('MATCH " + RING + " RETURN 1 / (a.x - 1)')"))
                    .isInstanceOfSatisfying(
                            Neo4jException.class, e -> assertThat(e.code()).endsWith("ArithmeticError"));
        }
    }

    @Test
    void theMirrorDoesWithoutTheHook(@TempDir Path home) throws Exception {
        Path jar = withRenamed("hook/HookedEngine", "executeSubquery", "XxecuteSubquery", home);
        try (Server server = new Server(Release.NEO4J_5, home, jar, fresh -> fresh.configure(Server.ACCELERATE))) {
            server.run("CALL wcoj.await()");
            server.run("CREATE (a:A)-[:R]->(:A)-[:R]->(:A)-[:R]->(a)");
            assertThat(server.run("MATCH " + RING + " RETURN a")).hasSize(3);
            Record status = server.single("CALL wcoj.status()");
            assertThat(status.asMap()).containsEntry("state", "ready").containsEntry("indexQueries", 0L);
            assertThat(status.get("message").asString())
                    .contains("server.wcoj.accelerate has no effect", "XxecuteSubquery");
            assertThat(server.log()).containsOnlyOnce("XxecuteSubquery");
            assertThat(server.run("CALL wcoj.match('" + RING + "', {}, {strict: true})"))
                    .hasSize(3);
        }
    }

    /** A name of the same length leaves the class file valid. */
    private static Path withRenamed(String user, String method, String renamed, Path folder) throws IOException {
        Path jar = Files.copy(Server.PLUGIN, folder.resolve("broken.jar"));
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            Path file = files.getPath("wcoj/mirror/" + user + ".class");
            Files.writeString(file, Files.readString(file, ISO_8859_1).replace(method, renamed), ISO_8859_1);
        }
        return jar;
    }
}
