package wcoj.it.server;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wcoj.it.random.Host;
import wcoj.it.random.MultiPartOracle;
import wcoj.it.random.PathOracle;
import wcoj.it.random.RandomGraph;
import wcoj.it.random.TextOracle;
import wcoj.it.random.ValueOracle;

/** Random input over Bolt, in each version of Cypher. It takes {@code -Dwcoj.seed=N} and {@code -Dwcoj.rounds=N}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RandomInputOnServer {
    private static final long SEED = Long.getLong("wcoj.seed", 0);
    private static final int ROUNDS = Integer.getInteger("wcoj.rounds", 1);

    Server server;

    private final Release release;

    RandomInputOnServer(Release release) {
        this.release = release;
    }

    @BeforeAll
    void start(@TempDir Path home) throws Exception {
        server = new Server(release, home);
        RandomGraph.INDEXES.forEach(server::run);
        server.run("CALL db.awaitIndexes()");
        server.run("CALL wcoj.await()");
    }

    @AfterAll
    void stop() throws InterruptedException {
        if (server != null) {
            server.close();
        }
    }

    List<String> versions() {
        return release.cypherVersions;
    }

    Host host(String version) {
        return new BoltHost(server.driver(), version);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void queriesOfSeveralPartsGiveNeo4jsRows(String version) {
        new MultiPartOracle(host(version)).checkQueries(SEED, ROUNDS, 4);
        new MultiPartOracle(host(version)).checkPatterns(SEED, ROUNDS, 10);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void pathsGiveNeo4jsRows(String version) {
        PathOracle oracle = new PathOracle(host(version));
        oracle.check(SEED, ROUNDS);
        if (version.equals("25")) {
            oracle.checkModes(SEED, ROUNDS);
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void awkwardValuesCompareAsInNeo4j(String version) {
        new ValueOracle(host(version)).check(SEED, ROUNDS, 8);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void mutatedTextGivesNeo4jsRowsOrStatusCode(String version) {
        new TextOracle(host(version)).check(SEED, 1000 * ROUNDS);
    }
}
