package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import wcoj.it.Page;

class Neo4j5IT extends RealServer {
    @TempDir
    static Path secondHome;

    Neo4j5IT() {
        super(Release.NEO4J_5);
    }

    /** APOC's releases for Neo4j 2026 are not on Maven Central. */
    @Override
    void beforeRestart() throws Exception {
        server.copyDataTo(secondHome);
        server.installApoc();
    }

    @Test
    @Order(FRESH)
    void sharesAreBalanced() {
        server.run("""
                UNWIND range(0, 599) AS i CREATE (n:Copied {i: i}) WITH n ORDER BY n.i WITH collect(n) AS nodes
                UNWIND range(0, 599) AS i UNWIND [1, 2, 597] AS step
                WITH nodes[i] AS a, nodes[(i + step) % 600] AS b CREATE (a)-[:COPIED]->(b)""");
        assertThat(share(server, "trie", 0, 1)).hasSize(3600);
        for (int index = 0; index < 3; index++) {
            assertThat(share(server, "trie", index, 3)).hasSizeBetween(1000, 1400);
        }
    }

    @Test
    @Order(AFTER_RESTART)
    void twoServersSplitOneResultWhateverTheirEngines() throws Exception {
        List<Object> whole = share(server, "host", 0, 1);
        List<Object> shares = new ArrayList<>(share(server, "trie", 0, 2));
        try (Server copy = new Server(Release.NEO4J_5, secondHome)) {
            copy.run("CALL wcoj.await()");
            assertThat(share(copy, "ring", 0, 2)).hasSameSizeAs(shares);
            shares.addAll(share(copy, "ring", 1, 2));
            assertThat(countAsTheManualDoes(server, 0) + countAsTheManualDoes(copy, 1))
                    .isEqualTo(whole.size());
        }
        assertThat(shares).isNotEmpty().doesNotHaveDuplicates().hasSameSizeAs(whole);
        assertThat(Set.copyOf(shares)).isEqualTo(Set.copyOf(whole));
    }

    private static long countAsTheManualDoes(Server on, int index) throws IOException {
        String call = Page.of("docs/operations.md").section("Past one machine").all("cypher");
        return on.run(
                        call,
                        Map.of("pattern", "(a)-[:COPIED]->(b)-[:COPIED]->(c)-[:COPIED]->(a)", "index", index, "of", 2))
                .get(0)
                .get("count")
                .asLong();
    }

    private static List<Object> share(Server on, String engine, int index, int of) {
        Map<String, Object> config = Map.of("engine", engine, "partition", Map.of("index", index, "of", of));
        return on.run("""
                        CALL wcoj.match('(a)-[:COPIED]->(b)-[:COPIED]->(c)-[:COPIED]->(a)', {}, $config)
                        YIELD row RETURN [row.a.i, row.b.i, row.c.i]""", Map.of("config", config)).stream()
                .map(record -> record.get(0).asObject())
                .toList();
    }

    @Test
    @Order(AFTER_RESTART)
    void followsWhatAnApocTriggerWrites() throws Exception {
        try (Session system = server.driver().session(SessionConfig.forDatabase("system"))) {
            system.run("""
                    CALL apoc.trigger.install('neo4j', 'close', '
                      UNWIND $createdNodes AS n WITH n WHERE n:Open
                      MATCH (n)-[old:DRAFT]->(m) DELETE old SET n:Closed
                      CREATE (n)-[:AUDITS]->(m)-[:AUDITS]->(n)', {phase: 'before'})""").consume();
        }
        String closed = "(a:Closed)-[r:AUDITS]->(b)-[s:AUDITS]->(a)";
        Server.eventually(() -> {
            server.run("CREATE (:Open)-[:DRAFT]->()");
            return !server.run("MATCH " + closed + " RETURN a").isEmpty();
        });
        assertThat(sameRows("", closed)).isPositive();
        sameRows("", "(a:Open)-[r]-(b)");
        assertConsistent();
    }
}
