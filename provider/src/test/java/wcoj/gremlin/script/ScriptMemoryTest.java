package wcoj.gremlin.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.memory.MemoryTracker;
import wcoj.gremlin.Neo4jServers;

/** Scripts under a limit of 8 MiB, on a graph of 40 nodes with an edge from each to each. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScriptMemoryTest {
    private static final long LIMIT = ByteUnit.mebiBytes(8);
    private static final GraphDatabaseService DATABASE = Neo4jServers.database("script-memory");

    @BeforeAll
    static void fill() {
        DATABASE.executeTransactionally("UNWIND range(1, 40) AS i CREATE ({i: i, name: 'node ' + i})");
        DATABASE.executeTransactionally("MATCH (a), (b) CREATE (a)-[:R]->(b)");
        DATABASE.executeTransactionally(
                "MATCH (n {i: 1}) SET n.essay = $essay", Map.of("essay", "word ".repeat(20_000)));
        ((GraphDatabaseAPI) DATABASE)
                .getDependencyResolver()
                .resolveDependency(Config.class)
                .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, LIMIT, "test");
    }

    /** PATHS are 2.5 million paths, and BULK is 40 traversers that stand for 160 billion. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "PATHS.fold().count(local)",
                "PATHS.order().by(count(local)).count()",
                "PATHS.dedup().count()",
                "PATHS.barrier().count()",
                "PATHS.sample(1)",
                "PATHS.tail(1000000).count()",
                "PATHS.groupCount().count(local)",
                "PATHS.group().by(count(local)).count(local)",
                "PATHS.group().by(count(local)).by(dedup().count())",
                "PATHS.group('g').by(count(local)).count()",
                "PATHS.groupCount('g').count()",
                "PATHS.aggregate('all').count()",
                "PATHS.local(aggregate('all')).count()",
                "PATHS.union(count(), count())",
                "PATHS.until(identity()).repeat(dedup()).count()",
                "PATHS.toList()",
                "PATHS.toSet()",
                "PATHS.next(1000000)",
                "g.inject(1).is(within(PATHS.toList()))",
                "g.V().out().out().out().tree().count(local)",
                "g.V().out().out().out().tree('t').count()",
                "g.V().where(out().out().out().path().fold()).count()",
                "g.V().project('paths').by(out().out().out().path().limit(5000).fold()).fold().count(local)",
                "g.V().aggregate('all').by(out().out().out().path().limit(5000).fold()).count()",
                "g.V().fold().order(local).by(values('name').concat(V().values('essay'), V().values('essay'))).count(local)",
                "g.V().repeat(out().barrier()).emit().path().count()",
                "g.V().as('a').out().as('b').out().as('c').out().as('d').out().where(eq('a')).select('b', 'c', 'd').limit(100000).fold()",
                "g.withSack([1]).inject(1).repeat(sack(addAll).by(sack().unfold().fold()))",
                "g.withPath().V().out().out().values('essay').order().count()",
                "BULK.fold()",
                "BULK.group().by('i')",
                "BULK.toList()",
                "BULK.aggregate('all').cap('all')",
                "BULK.aggregate('all').cap('all').order(local)",
                "BULK.aggregate('all').cap('all').index()",
                "BULK.aggregate('all').cap('all').reverse()",
                "BULK.aggregate('all').cap('all').conjoin('')",
                "BULK.aggregate('all').limit(1).constant([1]).combine(select('all'))",
                "g.E().fold().product(E().fold()).count(local)",
                "g.inject([1]).repeat(combine(identity()))",
                "g.inject(1).repeat(project('a', 'b')).times(20)",
                "g.inject(1).repeat(project('a', 'b')).times(20).asString()",
                "g.inject('a').repeat(concat(identity()))",
                "g.inject('a').repeat(format('%{_}%{_}'))",
                "g.inject('a').repeat(replace('a', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa'))",
                "g.V().values('essay').concat(identity()).split('').count(local)"
            })
    void stopsAtTheLimit(String script) {
        try (Transaction tx = DATABASE.beginTx()) {
            assertThatThrownBy(() -> last(tx, script)).isInstanceOf(MemoryLimitExceededException.class);
        }
    }

    /** Each passes far more than the limit through steps that could hold it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            PATHS.limit(300000).count(local)                                           | 4
            PATHS.limit(300000).barrier(1000).count()                                  | 300000
            PATHS.limit(300000).tail(5).count()                                        | 5
            PATHS.limit(300000).groupCount().by(count(local)).select(values).unfold()  | 300000
            PATHS.limit(300000).dedup().by(count(local)).count()                       | 1
            PATHS.limit(300000).count(local).toSet()                                   | 4
            g.V().local(out().out().out().path().limit(5000).fold()).count(local).sum() | 200000
            PATHS.limit(20000).local(unfold().order().by('i').fold()).count()        | 20000
            g.E().fold().as('all').unfold().order().by(id).select('all').count(local).sum() | 2560000
            BULK.aggregate('all').cap('all').unfold().limit(1).constant(7)             | 7
            BULK.constant(7).next(3)                                                   | 7
            g.inject(0).repeat(constant(1)).times(30000)                               | 1
            """)
    void finishesIfItHoldsLittle(String script, long last) {
        try (Transaction tx = DATABASE.beginTx()) {
            assertThat(last(tx, script)).isEqualTo(last);
        }
    }

    @Test
    void chargesWhileItHoldsAndGivesBack() {
        try (Transaction tx = DATABASE.beginTx()) {
            MemoryTracker tracker =
                    ((InternalTransaction) tx).kernelTransaction().memoryTracker();
            long before = tracker.estimatedHeapMemory();
            long slack = ByteUnit.kibiBytes(512);
            try (Stream<?> stream = run(tx, "PATHS.limit(5000).order().by(count(local))")) {
                Iterator<?> results = stream.iterator();
                results.next();

                assertThat(tracker.estimatedHeapMemory() - before).isBetween(2 * slack, LIMIT);
            }
            assertThat(tracker.estimatedHeapMemory() - before).isLessThan(slack);
        }
    }

    private static Object last(Transaction tx, String script) {
        try (Stream<Object> results = run(tx, script)) {
            return results.reduce((earlier, later) -> later).orElseThrow();
        }
    }

    private static Stream<Object> run(Transaction tx, String script) {
        String text = script.replace("PATHS", "g.V().out().out().out().path()")
                .replace("BULK", "g.V()" + ".out().barrier()".repeat(6));
        return ReadOnlyScript.run(DATABASE, tx, text, Map.of());
    }
}
