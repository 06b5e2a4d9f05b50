package wcoj.it.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import wcoj.it.EmbeddedNeo4j;
import wcoj.it.Runaway;
import wcoj.it.random.Endpoint;
import wcoj.it.random.Reply;
import wcoj.mirror.MirrorSettings;

/** An embedded client of a database with {@code server.wcoj.accelerate} on. */
class PlainQueriesTest {
    private static final String RING = "MATCH (a:A)-[r:R]->(b)-[:R]->(c)-[:R]->(a) ";
    private static final String OFF = "\n// wcoj: off";

    private static EmbeddedNeo4j neo4j;
    private static GraphDatabaseAPI database;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        neo4j = new EmbeddedNeo4j(home, Map.of(MirrorSettings.ACCELERATE, true));
        database = neo4j.withProcedures();
        ask("CREATE (a:A {x: 1, y: [1]})-[:R]->(:A {x: 2})-[:R {t: 1}]->(:A {x: 3})-[:R]->(a)");
        ask(Runaway.GRAPH);
        ask("CALL wcoj.await()");
    }

    @AfterAll
    static void stop() {
        neo4j.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN c.x AS z, a, r, b.x ORDER BY z",
                "RETURN * ORDER BY a.x",
                "WHERE a.x > 3 RETURN a",
                "WHERE a.typo IS NULL RETURN id(a) ORDER BY a.x",
                "RETURN sum(r.t), count(DISTINCT a.y)",
                "RETURN percentileDisc(r.t, 0.5)",
                "WHERE a.y RETURN a.x",
                "RETURN '// wcoj: off' AS text, count(*)"
            })
    void theReplyIsNeo4js(String tail) {
        assertThat(onIndex(() -> ask(RING + tail))).isEqualTo(onHost(() -> ask(RING + tail + OFF)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN a,",
                "RETURN z",
                "RETURN $missing",
                "RETURN 1 / (a.x - a.x)",
                "RETURN a LIMIT -1",
                "RETURN toUpper(a.y)"
            })
    void theErrorIsNeo4js(String tail) {
        Throwable expected = catchThrowable(() -> ask("CYPHER runtime=slotted\n" + RING + tail));
        assertThatThrownBy(() -> ask("                      \n" + RING + tail))
                .hasSameClassAs(expected)
                .hasMessage(expected.getMessage());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CYPHER runtime=slotted | RETURN a | sets an option",
                "CYPHER planner=cost | RETURN a | sets an option",
                "/* wcoj: off */ | RETURN a | wcoj: off",
                "CYPHER 5 | SET a.seen = true RETURN a | more than read",
                "CYPHER 5 | CALL (a) { RETURN 1 AS one } IN TRANSACTIONS RETURN a | transactions"
            })
    void someAreLeftAlone(String head, String tail, String reason) {
        String text = head + " " + RING + tail;
        assertThat(onHost(() -> ask(text)).rows()).hasSize(3);
        assertThat(costOf(text)).containsEntry("engine", "host");
        assertThat((String) costOf(text).get("reason")).contains(reason);
    }

    @Test
    void theCostliestTextsAreListedWithoutTheirParameters() {
        String text = RING + "WHERE a.x <> $secret RETURN b";
        for (int call = 0; call < 3; call++) {
            database.executeTransactionally(text, Map.of("secret", "hunter2"), Result::resultAsString);
        }
        assertThat(costOf(text)).containsEntry("calls", 3L).doesNotContainEntry("engine", "host");
        List<Map<String, Object>> all = ask("CALL wcoj.queries()").rows();
        assertThat(all.toString()).doesNotContain("hunter2");
        assertThat(all.stream().map(row -> -(Double) row.get("totalMillis")).toList())
                .isSorted()
                .allMatch(negated -> negated < 0);
    }

    @Test
    void aTextThatWasSmallIsPlannedAgainAfterASlowRun() {
        String text =
                "MATCH (a:Part)-[:ACROSS]->()-[:ACROSS]->()-[:ACROSS]->(d) WHERE elementId(a) = $a RETURN sum(d.i)";
        List<Map<String, Object>> parts =
                ask("MATCH (n:Part) RETURN elementId(n) AS a ORDER BY n.i").rows();
        Endpoint.Session session = Endpoint.embedded(database).autocommit();
        onHost(() -> session.ask(text, parts.get(parts.size() - 1)));
        long before = indexQueries();
        // Each run on Neo4j uses up some of the verdict, however fast the machine is.
        for (int call = 0; call < 100 && indexQueries() == before; call++) {
            session.ask(text, parts.get(0));
        }
        assertThat(indexQueries()).isEqualTo(before + 1);
    }

    @Test
    void explainAndProfileShowOurOperators() {
        String text = RING + "WHERE a.x > 1 RETURN toUpper(toString(a.x)) AS name ORDER BY name";
        ExecutionPlanDescription explained = onHost(() -> planOf("EXPLAIN " + text));
        assertThat(explained.getName()).isEqualTo("wcoj");
        assertThat(explained.hasProfilerStatistics()).isFalse();
        assertThat(explained.toString()).contains("Index: return name", "Index: sort by");

        ExecutionPlanDescription profiled = onIndex(() -> planOf("PROFILE " + text));
        assertThat(profiled.getProfilerStatistics().getRows()).isEqualTo(2);
        assertThat(profiled.toString()).contains("Index: return name (2 rows)");

        assertThat(planOf("EXPLAIN " + text + OFF).getName()).isEqualTo("ProduceResults");
        assertThat(planOf("EXPLAIN " + RING + "RETURN $missing").getName()).isEqualTo("ProduceResults");
    }

    @Test
    void aTransactionSeesItsOwnChangesAndGoesOnAfterAnOpenResult() {
        try (Transaction transaction = database.beginTx()) {
            transaction.execute("MATCH (a:A {x: 1})-->(b) CREATE (a)-[:R]->(b)");
            Result open = transaction.execute(RING + "RETURN a.x");
            onIndex(open::next);
            assertThat(onIndex(() ->
                            transaction.execute(RING + "RETURN count(*) AS n").next()))
                    .containsEntry("n", 6L);
            assertThat(open.stream()).hasSize(5);
        }
    }

    @Test
    void aResultEndsWithItsTransaction() {
        Result result;
        try (Transaction transaction = database.beginTx()) {
            result = transaction.execute(RING + "RETURN a.x");
            onIndex(result::next);
        }
        assertThatThrownBy(result::next).isInstanceOf(NotInTransactionException.class);
    }

    @Test
    void aVisitorMayStop() {
        List<Object> seen = new ArrayList<>();
        try (Transaction transaction = database.beginTx()) {
            transaction.execute(RING + "RETURN a.x AS x").accept(row -> seen.add(row.get("x")) && seen.size() < 2);
            transaction.commit();
        }
        assertThat(seen).hasSize(2);
    }

    @Test
    void aTimeoutStopsTheJoin() {
        try (Transaction transaction = database.beginTx(500, TimeUnit.MILLISECONDS)) {
            assertThatThrownBy(() -> transaction.execute(Runaway.plainQuery()).hasNext())
                    .isInstanceOf(TransactionTerminatedException.class)
                    .hasMessageContaining("timeout");
        }
    }

    @Test
    void neo4jAnswersWhomRightsRestrict() {
        AccessMode mode = (AccessMode) Proxy.newProxyInstance(
                AccessMode.class.getClassLoader(),
                new Class<?>[] {AccessMode.class},
                (proxy, method, arguments) -> method.getName().equals("allowsTraverseAllLabels")
                        ? Boolean.FALSE
                        : method.invoke(AccessMode.Static.READ, arguments));
        String text = RING + "RETURN b.x AS restricted";
        try (Transaction transaction = database.beginTx()) {
            KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
            kernel.overrideWith(kernel.securityContext().withMode(mode));
            assertThat(onHost(() -> transaction.execute(text).stream().count())).isEqualTo(3);
        }
        assertThat((String) costOf(text).get("reason")).contains("rights");
        onIndex(() -> ask(text));
    }

    /** Each client must see all its own commits. */
    @Test
    void manyClientsReadBesideWriters() throws Exception {
        String count = "MATCH (a:W)-[:W]->(b)-[:W]->(c)-[:W]->(a) WHERE a.writer = $writer RETURN count(*) AS n";
        long before = indexQueries();
        List<Callable<Object>> clients = new ArrayList<>();
        for (long writer = 0; writer < 6; writer++) {
            Map<String, Object> own = Map.of("writer", writer);
            clients.add(() -> {
                Endpoint.Session session = Endpoint.embedded(database).autocommit();
                for (long rings = 1; rings <= 40; rings++) {
                    session.ask("CREATE (a:W {writer: $writer})-[:W]->()-[:W]->()-[:W]->(a)", own);
                    assertThat(session.ask(count, own).rows()).containsExactly(Map.of("n", rings));
                    assertThat(session.ask(RING + "RETURN a", own).rows()).hasSize(3);
                }
                return own;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(clients.size());
        try {
            for (Future<Object> client : threads.invokeAll(clients)) {
                client.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(indexQueries() - before).isGreaterThan(240);
    }

    private static Reply ask(String text) {
        return Endpoint.embedded(database).autocommit().ask(text, Map.of());
    }

    private static ExecutionPlanDescription planOf(String text) {
        return database.executeTransactionally(text, Map.of(), result -> {
            result.forEachRemaining(row -> {});
            return result.getExecutionPlanDescription();
        });
    }

    private static Map<String, Object> costOf(String text) {
        return ask("CALL wcoj.queries()").rows().stream()
                .filter(row -> row.get("query").equals(text))
                .findAny()
                .orElseThrow();
    }

    private static <T> T onIndex(Supplier<T> work) {
        return withIndexQueries(1, work);
    }

    private static <T> T onHost(Supplier<T> work) {
        return withIndexQueries(0, work);
    }

    private static <T> T withIndexQueries(long expected, Supplier<T> work) {
        long before = indexQueries();
        T result = work.get();
        assertThat(indexQueries() - before).as("queries on the index").isEqualTo(expected);
        return result;
    }

    private static long indexQueries() {
        return (Long) ask("CALL wcoj.status()").rows().get(0).get("indexQueries");
    }
}
