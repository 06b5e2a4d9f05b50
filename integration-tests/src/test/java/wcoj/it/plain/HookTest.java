package wcoj.it.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.common.DependencyResolver;
import org.neo4j.cypher.internal.javacompat.ExecutionEngine;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.query.QueryExecutionEngine;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.it.EmbeddedNeo4j;
import wcoj.mirror.Acceleration;
import wcoj.mirror.MirrorSettings;
import wcoj.mirror.hook.Accelerator;
import wcoj.mirror.hook.Hook;
import wcoj.mirror.hook.PlainQuery;
import wcoj.procedures.plain.PlainQueries;

/** The hook by itself, with an accelerator that fails on purpose. */
class HookTest {
    private static final String QUERY = "UNWIND [1, 2, 3] AS n RETURN n";

    private static EmbeddedNeo4j neo4j;
    private static GraphDatabaseAPI database;

    /** Gives -1 for each row, until it fails. */
    private static final class Faulty implements Accelerator, Accelerator.Handler, Accelerator.Answer {
        final List<Throwable> faults = new ArrayList<>();
        int rowsLeft;
        boolean closed;

        Faulty(int rows) {
            rowsLeft = rows;
        }

        @Override
        public Handler handlerOf(PlainQuery query) {
            return this;
        }

        @Override
        public boolean wants(PlainQuery query) {
            return query.text().equals(QUERY);
        }

        @Override
        public Answer answer(PlainQuery query) {
            return this;
        }

        @Override
        public void failed(Throwable cause) {
            faults.add(cause);
        }

        @Override
        public void started(PlainQuery query, long nanos) {}

        @Override
        public void ended(PlainQuery query, long nanos) {}

        @Override
        public AnyValue[] next() {
            if (rowsLeft-- == 0) {
                throw new IllegalStateException("injected");
            }
            return new AnyValue[] {Values.longValue(-1)};
        }

        @Override
        public ExecutionPlanDescription plan() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        neo4j = new EmbeddedNeo4j(home);
        database = neo4j.withProcedures();
    }

    @AfterAll
    static void stop() {
        neo4j.close();
    }

    @Test
    void withoutTheSettingTheEngineIsNeo4js() {
        assertStockEngine(database.getDependencyResolver());
        assertThat(database.executeTransactionally("CALL wcoj.queries()", Map.of(), Result::hasNext))
                .isFalse();
    }

    @Test
    void neo4jAnswersAfterAFaultBeforeTheFirstRow() throws Exception {
        Faulty faulty = new Faulty(0);
        Hook hook = Hook.install(database.getDependencyResolver(), faulty);
        try (Transaction transaction = database.beginTx()) {
            assertThat(transaction.execute(QUERY).columnAs("n").stream()).containsExactly(1L, 2L, 3L);
            transaction.commit();
        } finally {
            hook.remove();
        }
        assertThat(faulty.closed).isTrue();
        assertThat(faulty.faults).singleElement().hasToString("java.lang.IllegalStateException: injected");
    }

    @Test
    void aFaultAfterTheFirstRowFailsTheQueryAndItsTransaction() throws Exception {
        Faulty faulty = new Faulty(2);
        Hook hook = Hook.install(database.getDependencyResolver(), faulty);
        try (Transaction transaction = database.beginTx()) {
            Result result = transaction.execute(QUERY);
            assertThat(result.next()).containsEntry("n", -1L);
            assertThatThrownBy(result::next).hasMessage("injected");
            assertThat(faulty.closed).isTrue();
            assertThatThrownBy(() -> transaction.execute("RETURN 1"))
                    .isInstanceOf(TransactionTerminatedException.class);
        } finally {
            hook.remove();
        }
        assertThat(faulty.faults).isEmpty();
    }

    @Test
    void anUnexpectedEngineStaysAndAStopUndoesTheHook(@TempDir Path home) throws Exception {
        DependencyResolver dependencies;
        try (EmbeddedNeo4j own = new EmbeddedNeo4j(home, Map.of(MirrorSettings.ACCELERATE, true))) {
            GraphDatabaseAPI accelerated = own.withProcedures();
            dependencies = accelerated.getDependencyResolver();
            Acceleration.stop(accelerated);
            Hook foreign = Hook.install(dependencies, new Faulty(0));
            Object subclass = dependencies.resolveDependency(QueryExecutionEngine.class);

            Acceleration.start(accelerated, PlainQueries::new);
            assertThat(dependencies.resolveDependency(QueryExecutionEngine.class))
                    .isSameAs(subclass);
            assertThat((String) accelerated
                            .executeTransactionally("CALL wcoj.status()", Map.of(), Result::next)
                            .get("message"))
                    .contains("server.wcoj.accelerate has no effect", "its Cypher engine is");
            assertThat(Files.readString(home.resolve("logs/debug.log"))).containsOnlyOnce("has no effect");

            foreign.remove();
            Acceleration.start(accelerated, PlainQueries::new);
            assertThat(dependencies.resolveDependency(QueryExecutionEngine.class))
                    .isNotExactlyInstanceOf(ExecutionEngine.class);
        }
        assertStockEngine(dependencies);
    }

    private static void assertStockEngine(DependencyResolver dependencies) {
        assertThat(List.of(
                        dependencies.resolveDependency(QueryExecutionEngine.class),
                        dependencies.resolveDependency(ExecutionEngine.class),
                        dependencies.resolveDependency(Database.class).getExecutionEngine()))
                .allMatch(engine -> engine.getClass() == ExecutionEngine.class);
    }
}
