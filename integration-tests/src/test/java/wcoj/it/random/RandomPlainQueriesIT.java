package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;
import static wcoj.it.random.WithRandomGraphs.ROUNDS;
import static wcoj.it.random.WithRandomGraphs.SEED;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import wcoj.it.EmbeddedNeo4j;
import wcoj.mirror.MirrorSettings;

/** The random queries of the other tests as plain Cypher, against a copy of the database that has no plugin. */
class RandomPlainQueriesIT {
    private static EmbeddedNeo4j accelerated;
    private static EmbeddedNeo4j twin;

    /** The two give the same ids as long as neither uses a freed one again. */
    @BeforeAll
    static void start(@TempDir Path home, @TempDir Path copy) throws Exception {
        try (EmbeddedNeo4j original = EmbeddedNeo4j.withoutPlugin(home, Map.of())) {
            RandomGraph.INDEXES.forEach(original.database()::executeTransactionally);
            original.database().executeTransactionally("CALL db.awaitIndexes()");
        }
        FileUtils.copyDirectory(home, copy);
        Setting<Duration> reuse = GraphDatabaseInternalSettings.id_controller_maintenance_interval;
        twin = EmbeddedNeo4j.withoutPlugin(copy, Map.of(reuse, Duration.ofDays(1)));
        System.setProperty("wcoj.eager", "true");
        try {
            accelerated = new EmbeddedNeo4j(home, Map.of(reuse, Duration.ofDays(1), MirrorSettings.ACCELERATE, true));
        } finally {
            System.clearProperty("wcoj.eager");
        }
        accelerated.withProcedures().executeTransactionally("CALL wcoj.await()");
        for (EmbeddedNeo4j neo4j : List.of(accelerated, twin)) {
            neo4j.database()
                    .getDependencyResolver()
                    .resolveDependency(GlobalProcedures.class)
                    .registerFunction(ApocStandIn.class);
        }
    }

    @AfterAll
    static void stop() {
        accelerated.close();
        twin.close();
    }

    @Test
    void queriesOfSeveralParts() {
        check(host -> {
            new MultiPartOracle(host).checkQueries(SEED, ROUNDS, 3);
            new MultiPartOracle(host).checkPatterns(SEED, ROUNDS, 6);
        });
    }

    @Test
    void patternsAndTheirQueries() {
        check(host -> {
            int withRows = 0;
            for (long seed = SEED * 4; seed < (SEED + ROUNDS) * 4; seed++) {
                Oracle oracle = new Oracle(host);
                RandomGraph graph = new RandomGraph(seed);
                graph.build().forEach(host::run);
                for (long query = seed / 4 * 6; query < seed / 4 * 6 + 6; query++) {
                    host.run(graph.change());
                    withRows += Integer.signum(oracle.checkPattern(RandomQuery.rich(query)));
                    withRows += Integer.signum(oracle.checkQuery(RandomQuery.rich(~query)));
                }
            }
            assertThat(withRows).isGreaterThan(8 * ROUNDS);
        });
    }

    @Test
    void paths() {
        check(host -> new PathOracle(host).check(SEED, ROUNDS));
    }

    @Test
    void aggregates() {
        check(host -> new AggregateOracle(host, accelerated::matcher).check(SEED, ROUNDS));
    }

    @Test
    void awkwardValues() {
        check(host -> new ValueOracle(host).check(SEED, ROUNDS, 8));
    }

    @Test
    void mutatedText() {
        check(host -> new TextOracle(host).check(SEED, 300 * ROUNDS));
    }

    private static void check(Consumer<Host> test) {
        PlainHost.withTwin(Endpoint.embedded(accelerated.database()), Endpoint.embedded(twin.database()))
                .check(test);
    }
}
