package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/** Careless Gremlin on a server with Neo4j's default limits and a heap of 512 MB, which exits if that heap fills. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GremlinMemoryIT {
    private static final String COUNT = "CALL wcoj.gremlin($script) YIELD value RETURN count(value)";
    private static final String ENDLESS = "g.inject(1).repeat(identity())";
    private static final int NODES = 5000;
    private static final int DEGREE = 20;

    private static Server server;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        server = new Server(Release.NEO4J_5, home);
        server.run("""
                UNWIND range(0, $nodes - 1) AS i CREATE (n:N {i: i, name: 'node ' + i}) WITH collect(n) AS nodes
                UNWIND range(0, $nodes - 1) AS i UNWIND range(1, $degree) AS k
                WITH nodes[i] AS a, nodes[(i * (2 * k + 1) + k * k * k) % $nodes] AS b CREATE (a)-[:R]->(b)""", Map.of("nodes", NODES, "degree", DEGREE));
        server.run("CALL wcoj.await()");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().out().out().out().path().fold()",
                "g.V().out().out().out().path().order().by(count(local))",
                "g.V().out().out().out().path().dedup().count()",
                "g.V().out().out().out().path().group().by(limit(local, 1))",
                "g.V().out().out().out().path().aggregate('all').count()",
                "g.V().out().out().out().tree()",
                "g.V().out().out().out().path().by('name').toList()",
                "g.V().repeat(both().barrier()).emit().path().count()",
                "g.V().both().both().both().both().fold()",
                "g.V().out().out().out().aggregate('all').cap('all')",
                "g.V().fold().as('all').product(select('all'))",
                "g.inject('a').repeat(concat(identity()))"
            })
    void endsWithAMemoryErrorWhileOthersAreAnswered(String script) {
        CompletableFuture<?> careless = CompletableFuture.runAsync(() -> count(script));
        try (Driver other = server.connect();
                Session session = other.session()) {
            do {
                assertThat(session.run("MATCH (n:N) RETURN count(n)")
                                .single()
                                .get(0)
                                .asInt())
                        .isEqualTo(NODES);
                pause();
            } while (!careless.isDone());
        }

        assertThatThrownBy(careless::join)
                .cause()
                .isInstanceOfSatisfying(
                        Neo4jException.class,
                        error -> assertThat(error.code())
                                .isEqualTo("Neo.TransientError.General.MemoryPoolOutOfMemoryError"));
    }

    /** Held all at once, the paths would take more than the heap. */
    @Test
    void whatStreamsFinishes() {
        assertThat(count("g.V().out().out().path().by(id)")).isEqualTo(NODES * DEGREE * DEGREE);
        assertThat(count("g.V().local(out().out().path().by(id).fold())")).isEqualTo(NODES);
    }

    @Test
    void aTimeoutKeepsItsCode() {
        TransactionConfig brief =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build();
        try (Session session = server.driver().session()) {
            assertThatThrownBy(() ->
                            session.run(COUNT, Map.of("script", ENDLESS), brief).consume())
                    .isInstanceOfSatisfying(
                            Neo4jException.class,
                            error -> assertThat(error.code())
                                    .isEqualTo("Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {ENDLESS, ENDLESS + ".toList()"})
    void aTerminationKeepsItsCode(String script) throws Exception {
        CompletableFuture<?> endless = CompletableFuture.runAsync(() -> count(script));
        Server.eventually(() -> !server.run("""
                        SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery, elapsedTime
                        WHERE currentQuery STARTS WITH 'CALL wcoj.gremlin' AND elapsedTime.milliseconds > 500
                        TERMINATE TRANSACTIONS id YIELD message RETURN message""").isEmpty());

        assertThatThrownBy(endless::join)
                .cause()
                .isInstanceOfSatisfying(
                        Neo4jException.class,
                        error -> assertThat(error.code()).isEqualTo("Neo.ClientError.Transaction.Terminated"));
    }

    private static long count(String script) {
        return server.run(COUNT, Map.of("script", script)).get(0).get(0).asLong();
    }

    private static void pause() {
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
}
