package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Node;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.summary.ResultSummary;
import wcoj.it.Runaway;
import wcoj.it.random.Endpoint;

/** Real clients of a real server with {@code server.wcoj.accelerate} on. Starts are slow, so one test has them all. */
class PlainClientsIT {
    private static final String RING = "MATCH p = (a:Account)-[r:PAYS]->(b)-[:PAYS]->(c)-[:PAYS]->(a) ";
    private static final String ROWS = RING + "RETURN a.name AS name, r, p, {of: [b]} AS map ORDER BY name";
    private static final String OFF = " // wcoj: off";
    private static final String TRIANGLES = "MATCH (a:Part)-[:ACROSS]->(b)-[:ACROSS]->(c)<-[:ACROSS]-(a) ";

    private Server server;
    private int httpPort;

    @ParameterizedTest
    @EnumSource(names = {"NEO4J_5", "NEO4J_2026"})
    void workUnchanged(Release release, @TempDir Path home) throws Exception {
        httpPort = Server.freePort();
        // APOC's releases for Neo4j 2026 are not on Maven Central.
        boolean withApoc = release == Release.NEO4J_5;
        try (Server started = new Server(release, home, Server.PLUGIN, fresh -> {
            fresh.configure(Server.ACCELERATE);
            fresh.configure("server.http.enabled=true");
            fresh.configure("server.http.listen_address=" + Server.HOST + ":" + httpPort);
            if (withApoc) {
                fresh.installApoc();
            }
        })) {
            server = started;
            server.run("CALL wcoj.await()");
            server.run("""
                    CREATE (a:Account {name: 'Ada'})-[:PAYS {sum: 1}]->(:Account:Bank {name: 'Bo'})-[:PAYS]->
                        (:Account {name: 'Cy', tags: ['x']})-[:PAYS {sum: 2.5}]->(a)""");
            server.run(Runaway.GRAPH);
            for (String version : release.cypherVersions) {
                theDriverGetsTheSameReplies(new BoltEndpoint(server.driver(), version), withApoc);
            }
            theDriverPullsAndDiscards();
            theDriverGetsPlans();
            aLateErrorHasItsCode();
            aRunawayShowsItsOwnTextAndStops();
            aLibraryWritesTheQuery();
            theShellPrintsTheSame(home);
            httpAnswersTheSame();
            assertThat(server.log()).doesNotContain("ERROR");
        }
    }

    private void theDriverGetsTheSameReplies(Endpoint bolt, boolean withApoc) throws Exception {
        List<String> texts = List.of(
                ROWS,
                RING + "WHERE a.typo = 1 RETURN a",
                RING + "RETURN sum(r.sum), stDev(r.sum) > 0",
                RING + "RETURN " + (withApoc ? "apoc.text.capitalize" : "trim") + "(a.name) AS name, b ORDER BY name");
        for (String text : texts) {
            assertThat(onIndex(() -> bolt.autocommit().ask(text, Map.of())))
                    .isEqualTo(bolt.autocommit().ask(text + OFF, Map.of()));
        }
        // The driver compares nodes and relationships by their ids alone.
        Record row = onIndex(() -> server.run(ROWS)).get(0);
        assertThat(row.get("r").asRelationship().asMap()).isEqualTo(Map.of("sum", 1L));
        assertThat(row.get("map").get("of").get(0).asNode().labels()).containsExactlyInAnyOrder("Account", "Bank");
        assertThat(row.get("p").asPath().nodes())
                .extracting(node -> node.get("name").asString())
                .containsExactly("Ada", "Bo", "Cy", "Ada");
        if (withApoc) {
            assertThat(onIndex(() -> server.run("CALL apoc.cypher.run($text, {})", Map.of("text", ROWS))))
                    .hasSize(3);
        }
    }

    private void theDriverPullsAndDiscards() throws Exception {
        try (Session session = server.driver()
                        .session(SessionConfig.builder().withFetchSize(2).build());
                Transaction transaction = session.beginTransaction()) {
            Result endless = onIndex(() -> {
                Result started = transaction.run(TRIANGLES + "RETURN a, toString(b.i) + c.i");
                started.next();
                return started;
            });
            transaction
                    .run("MATCH (a:Account {name: 'Ada'})-->(b) CREATE (a)-[:PAYS]->(b)")
                    .consume();
            assertThat(onIndex(() -> transaction.run(ROWS).list())).hasSize(6);
            for (int row = 0; row < 5; row++) {
                assertThat(endless.next().get("a").asNode().labels()).containsExactly("Part");
            }
            ResultSummary discarded = endless.consume();
            assertThat(discarded.counters().containsUpdates()).isFalse();
            assertThat(transaction.run("RETURN 1").list()).hasSize(1);
        }
    }

    private void theDriverGetsPlans() {
        try (Session session = server.driver().session()) {
            assertThat(session.run("EXPLAIN " + ROWS).consume().plan().operatorType())
                    .startsWith("wcoj");
            assertThat(session.run("PROFILE " + ROWS)
                            .consume()
                            .profile()
                            .children()
                            .get(0)
                            .records())
                    .isEqualTo(3);
        }
    }

    private void aLateErrorHasItsCode() {
        assertThatThrownBy(() -> server.run(TRIANGLES + "WITH a.i AS i ORDER BY i RETURN 1 / (i - 1)"))
                .isInstanceOfSatisfying(
                        Neo4jException.class, e -> assertThat(e.code()).endsWith("ArithmeticError"))
                .hasMessage("/ by zero");
    }

    /** Neo4j runs the deviation on our rows, in a query that must not show. */
    private void aRunawayShowsItsOwnTextAndStops() throws Exception {
        String text = "MATCH (a)-[:ACROSS]-(b)-[:ACROSS]-(c)-[:ACROSS]-(d)-[:ACROSS]-(e)-[:ACROSS]-(a) "
                + "RETURN stDev(a.i + c.i)";
        String running = """
                SHOW TRANSACTIONS YIELD transactionId, currentQuery, elapsedTime
                WHERE currentQuery = $text AND elapsedTime.milliseconds > 1500 RETURN transactionId""";
        CompletableFuture<?> call = CompletableFuture.runAsync(() -> server.run(text));
        Server.eventually(() ->
                call.isDone() || !server.run(running, Map.of("text", text)).isEmpty());
        server.run(
                "TERMINATE TRANSACTIONS $id",
                Map.of("id", server.run(running, Map.of("text", text)).get(0).get(0)));
        assertThatThrownBy(call::join).hasMessageContaining("terminated").hasMessageNotContaining("wcoj");
        assertThat(server.run(
                        "CALL wcoj.queries() YIELD query, engine WHERE query = $text RETURN engine",
                        Map.of("text", text)))
                .singleElement()
                .satisfies(record -> assertThat(record.get(0).asString()).isNotEqualTo("host"));

        TransactionConfig halfSecond =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build();
        try (Session session = server.driver().session()) {
            assertThatThrownBy(
                            () -> session.run(Runaway.plainQuery(), halfSecond).list())
                    .isInstanceOfSatisfying(
                            Neo4jException.class, e -> assertThat(e.code()).contains("TransactionTimedOut"));
        }
    }

    private void aLibraryWritesTheQuery() throws Exception {
        Node payer = Cypher.node("Account").named("payer");
        Node payee = Cypher.node("Account").named("payee");
        Statement statement = Cypher.match(payer.relationshipTo(payee, "PAYS")
                        .relationshipTo(Cypher.anyNode(), "PAYS")
                        .relationshipTo(payer, "PAYS"))
                .where(payer.property("name").ne(Cypher.anonParameter("Bo")))
                .returning(payer.project("name", "paid", payee.project("name")).as("account"))
                .orderBy(payer.property("name").descending())
                .limit(5)
                .build();
        Map<String, Object> parameters = statement.getCatalog().getParameters();
        assertThat(onIndex(() -> server.run(statement.getCypher(), parameters)))
                .hasSize(2)
                .isEqualTo(server.run(statement.getCypher() + OFF, parameters));
    }

    private void theShellPrintsTheSame(Path folder) throws Exception {
        String both = ROWS + ";\n" + ROWS + " /* wcoj: off */;\nPROFILE " + RING + "RETURN count(*);\n";
        long before = indexQueries();
        try (Script shell = new Script(folder, both, "shell", "--port", server.port())) {
            List<String> lines = shell.exitsWith(0).output().lines().toList();
            assertThat(lines.subList(0, 4)).isEqualTo(lines.subList(4, 8));
            assertThat(String.join("\n", lines)).contains("(:Account {name: \"Ada\"})-[:PAYS {sum: 1}]->", "wcoj");
        }
        assertThat(indexQueries()).isEqualTo(before + 2);
    }

    private void httpAnswersTheSame() throws Exception {
        for (Map.Entry<String, String> api : Map.of(
                        "tx/commit", "{\"statements\": [{\"statement\": \"%s\"}]}",
                        "query/v2", "{\"statement\": \"%s\"}")
                .entrySet()) {
            assertThat(onIndex(() -> post(api.getKey(), api.getValue().formatted(ROWS))))
                    .contains("Ada")
                    .isEqualTo(post(api.getKey(), api.getValue().formatted(ROWS + OFF)));
        }
    }

    /** The reply, with zero for its times. */
    private String post(String api, String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://" + Server.HOST + ":" + httpPort + "/db/neo4j/" + api))
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newBuilder()
                .proxy(ProxySelector.of(null))
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body()
                .replaceAll("(After\":)\\d+", "$1 0");
    }

    private <T> T onIndex(Callable<T> work) throws Exception {
        long before = indexQueries();
        T result = work.call();
        assertThat(indexQueries()).as("queries on the index").isEqualTo(before + 1);
        return result;
    }

    private long indexQueries() {
        return server.single("CALL wcoj.status()").get("indexQueries").asLong();
    }
}
