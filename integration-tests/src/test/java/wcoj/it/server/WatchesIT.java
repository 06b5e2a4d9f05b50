package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import wcoj.it.Page;

/** The manual's watch and its recipes on a real server, through a clean restart and a crash. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WatchesIT {
    private static final String RING =
            "CREATE (a:Account {name: $name})-[:PAYS {time: 1}]->()-[:PAYS {time: 2}]->()-[:PAYS {time: 3}]->(a)";

    private final AtomicInteger acknowledged = new AtomicInteger();

    @TempDir
    Path home;

    @ParameterizedTest
    @EnumSource(names = {"NEO4J_5", "NEO4J_2026"})
    void theManualsConsumerMissesNothing(Release release) throws Exception {
        Page manual = Page.of("docs/watches.md");
        try (Server server = new Server(release, home);
                URLClassLoader loader = compile(manual.all("java"))) {
            String first = server.single(manual.block("CALL wcoj.watch('rings'"))
                    .get("cursor")
                    .asString();
            Object consumer = loader.loadClass("RingConsumer").getConstructor().newInstance();
            refuseAPayment(server, manual.block("wcoj.pending("));
            addRing(server);
            assertCatchesUp(consumer, server);

            addRing(server);
            server.stop();
            server.start();
            addRing(server);
            assertThat(poll(server, first))
                    .extracting(change -> change.get("row").get("name").asString())
                    .containsExactly("0", "1", "2");
            assertCatchesUp(consumer, server);
            assertThat(server.log()).doesNotContain("gap", "ERROR");

            killUnderLoad(server);
            server.start();
            assertThatThrownBy(() -> poll(server, first))
                    .hasMessageContainingAll("before a gap", "did not stop cleanly");
            assertCatchesUp(consumer, server);
            server.run("MATCH (a:Account {name: '1'}) DETACH DELETE a");
            addRing(server);
            assertCatchesUp(consumer, server);
        }
    }

    private static void refuseAPayment(Server server, String recipe) {
        server.run("CREATE (:Account {name: 'Ann'})-[:PAYS {time: 1}]->()-[:PAYS {time: 2}]->(:Account {name: 'Cy'})");
        for (int time : List.of(3, 1)) {
            try (Session session = server.driver().session();
                    Transaction transaction = session.beginTransaction()) {
                Record found = transaction
                        .run(recipe, Map.of("from", "Cy", "to", "Ann", "time", time))
                        .single();
                assertThat(found.get("rings").asInt()).isEqualTo(time == 3 ? 1 : 0);
            }
        }
    }

    private void addRing(Server server) {
        server.run(RING, Map.of("name", Integer.toString(acknowledged.get())));
        acknowledged.incrementAndGet();
    }

    private void killUnderLoad(Server server) throws Exception {
        Runnable writer = () -> {
            while (true) {
                addRing(server);
            }
        };
        List<CompletableFuture<Void>> writers = Stream.of(writer, writer)
                .map(work -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
                .toList();
        Server.eventually(() -> acknowledged.get() > 200);
        server.kill();
        writers.forEach(done -> assertThatThrownBy(done::join).hasCauseInstanceOf(RuntimeException.class));
    }

    private static List<Record> poll(Server server, String cursor) {
        return server.run("CALL wcoj.poll('rings', $cursor)", Map.of("cursor", cursor));
    }

    /** One step must do, or two if the first meets a gap. */
    private static void assertCatchesUp(Object consumer, Server server) throws Exception {
        Class<?> type = consumer.getClass();
        type.getMethod("step", Driver.class).invoke(consumer, server.driver());
        if (type.getField("cursor").get(consumer) == null) {
            type.getMethod("step", Driver.class).invoke(consumer, server.driver());
        }
        Map<Object, Integer> expected = new HashMap<>();
        server.run("""
                MATCH (a:Account)-[x]->(b)-[y]->(c)-[z]->(a)
                RETURN a.name AS name, [each IN [a, x, b, y, c, z, a] | elementId(each)] AS p""").forEach(row -> expected.merge(row.asMap(), 1, Integer::sum));
        assertThat(type.getField("rings").get(consumer)).isEqualTo(expected).isNotEqualTo(Map.of());
    }

    private URLClassLoader compile(String source) throws Exception {
        Path file = Files.writeString(
                Files.createDirectory(home.resolve("consumer")).resolve("RingConsumer.java"), source);
        String driver = Path.of(Driver.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", driver, file.toString()))
                .isZero();
        return new URLClassLoader(
                new URL[] {file.getParent().toUri().toURL()}, getClass().getClassLoader());
    }
}
