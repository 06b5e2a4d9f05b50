package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.collections.api.factory.Sets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.collection.Dependencies;
import org.neo4j.common.DependencyResolver;
import org.neo4j.exceptions.KernelException;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.io.pagecache.PageCacheOpenOptions;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.impl.api.CompleteTransaction;
import org.neo4j.kernel.impl.api.TransactionCommitProcess;
import org.neo4j.kernel.impl.api.txid.TransactionIdGenerator;
import org.neo4j.kernel.impl.transaction.log.CommandBatchCursor;
import org.neo4j.kernel.impl.transaction.log.LogicalTransactionStore;
import org.neo4j.kernel.impl.transaction.log.TransactionCommitmentFactory;
import org.neo4j.kernel.impl.transaction.tracing.TransactionWriteEvent;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.AppendIndexProvider;
import org.neo4j.storageengine.api.StorageEngine;
import org.neo4j.storageengine.api.TransactionApplicationMode;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.storageengine.api.cursor.StoreCursors;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;

/** Databases that Community does not make by itself: a cluster member, and a multiversion store. */
class OtherStoresTest extends WithHost {
    private static final Duration LULL = Duration.ofSeconds(2);

    @Test
    void aMemberStepsAsideWhileCommitsComeFromElsewhere(@TempDir Path first, @TempDir Path second) throws Exception {
        try (Host leader = new Host(first)) {
            leader.write(tx -> Writes.graph(tx, 5, 10));
        }
        FileUtils.copyDirectory(first.resolve("data"), second.resolve("data"));
        try (Host leader = new Host(first);
                Host member = new Host(second)) {
            AtomicInteger scans = new AtomicInteger();
            member.at(Stage.SCAN, scans::incrementAndGet);
            Mirror mirror = member.start(new Supervisor.Timing(Duration.ofMillis(1), Host.LONG, Host.LONG, LULL));
            mirror.await(Host.LONG);

            for (int commit = 0; commit < 30; commit++) {
                leader.write(tx -> Writes.graph(tx, 2, 2));
                replay(leader, member);
                // This patience would outlast the test, if the call waited.
                Access access = member.get(tx -> mirror.view(tx, Duration.ofDays(1)));
                assertThat(access).isInstanceOf(Unavailable.class).asString().contains("commits from elsewhere");
                Thread.sleep(LULL.toMillis() / 20);
            }
            assertThatThrownBy(() -> mirror.await(Duration.ofDays(1))).hasMessageContaining("commits from elsewhere");
            assertThat(member.status().state()).isEqualTo("failed");
            assertThat(member.status().message()).contains("commits from elsewhere");
            assertThat(member.log())
                    .filteredOn(line -> line.contains("commits from elsewhere"))
                    .hasSize(1);
            assertThat(scans).hasValue(1);

            Host.eventually(() -> member.status().state().equals("ready"));
            assertThat(member.status().relationships()).isEqualTo(70);
            member.assertMirrored();
            assertThat(scans).hasValue(2);
            member.stop();
        }
    }

    /** Commits to the member what it lacks of the leader's log, as a cluster's catch-up does. */
    private static void replay(Host leader, Host member) throws IOException, KernelException {
        DependencyResolver target = member.database.getDependencyResolver();
        long next = target.resolveDependency(AppendIndexProvider.class).getLastAppendIndex() + 1;
        TransactionCommitmentFactory commitments =
                new TransactionCommitmentFactory(target.resolveDependency(TransactionIdStore.class));
        try (CommandBatchCursor log = leader.database
                        .getDependencyResolver()
                        .resolveDependency(LogicalTransactionStore.class)
                        .getCommandBatches(next);
                StoreCursors cursors = target.resolveDependency(StorageEngine.class)
                        .createStorageCursors(CursorContext.NULL_CONTEXT)) {
            while (log.next()) {
                CompleteTransaction commit = new CompleteTransaction(
                        log.get(),
                        CursorContext.NULL_CONTEXT,
                        cursors,
                        commitments.newCommitment(),
                        target.resolveDependency(TransactionIdGenerator.class));
                target.resolveDependency(TransactionCommitProcess.class)
                        .commit(commit, TransactionWriteEvent.NULL, TransactionApplicationMode.EXTERNAL);
            }
        }
    }

    /** Community cannot make one, so the storage engine is given the option that such a store is opened with. */
    @Test
    void aMultiversionStoreIsNotMirrored() {
        DependencyResolver real = host.database.getDependencyResolver();
        StorageEngine engine = answering(
                StorageEngine.class,
                real.resolveDependency(StorageEngine.class),
                "getOpenOptions",
                Sets.immutable.of(PageCacheOpenOptions.MULTI_VERSIONED));
        Dependencies dependencies = new Dependencies(real);
        dependencies.satisfyDependency(engine);
        GraphDatabaseAPI database =
                answering(GraphDatabaseAPI.class, host.database, "getDependencyResolver", dependencies);
        Mirrors.start(database, WarmUp.NONE);
        try {
            Mirror mirror = Mirror.of(database);
            assertThat(host.get(mirror::status).state()).isEqualTo("off");
            assertThat(host.<Access>get(mirror::view))
                    .isInstanceOf(Unavailable.class)
                    .asString()
                    .contains("multiversion");
            assertThat(host.log()).singleElement().asString().contains("multiversion");
        } finally {
            Mirrors.stop(database);
        }
    }

    private static <T> T answering(Class<T> type, T real, String question, Object answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        method.getName().equals(question) ? answer : method.invoke(real, arguments)));
    }
}
