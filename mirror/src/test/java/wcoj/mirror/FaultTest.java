package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4j.graphdb.Transaction;
import wcoj.mirror.host.Entity;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Setback;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;

class FaultTest extends WithHost {
    @ParameterizedTest
    @EnumSource(names = {"LOAD", "SCAN", "BUILD", "CAPTURE", "APPLY", "MERGE"})
    void stepsAsideSaysWhyAndLetsCommitsThrough(Stage stage) {
        host.failAt(stage);
        Mirror mirror = host.start(Host.PATIENT);
        provokeFailure();
        host.write(new Writes(4)::some);

        String why = stage.failure(new OutOfMemoryError("injected"));
        assertThat(host.status().message()).contains(why);
        assertThat(host.<Access>get(mirror::view))
                .isInstanceOfSatisfying(
                        Unavailable.class, no -> assertThat(no.reason()).contains(why));
        assertThatThrownBy(() -> mirror.await(Duration.ZERO)).hasMessageContaining(why);
        Host.eventually(() -> host.log().stream().anyMatch(line -> line.contains(why)));
        assertThat(host.status().totalBytes()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"LOAD", "SCAN", "BUILD", "CAPTURE", "APPLY", "MERGE"})
    void rebuildsByItself(Stage stage) {
        host.at(stage, () -> {
            host.mend(stage);
            throw new IllegalStateException("injected");
        });
        Mirror mirror = host.start(Host.HASTY);
        mirror.await(Host.LONG);
        host.write(tx -> Writes.graph(tx, 10, 5000));
        Host.eventually(() -> host.log().stream().anyMatch(line -> line.contains("injected")));
        mirror.await(Host.LONG);
        host.assertMirrored();
    }

    private static void provokeFailure() {
        Host.eventually(() -> !host.status().state().equals("building"));
        host.write(tx -> Writes.graph(tx, 10, 5000));
        Host.eventually(() -> host.status().state().equals("failed"));
    }

    @Test
    void waitsTwiceAsLongAfterEachFault() {
        host.failAt(Stage.SCAN);
        host.start(new Supervisor.Timing(Duration.ofMillis(2), Duration.ofMillis(10), Host.LONG, Host.LONG));
        Host.eventually(() -> waits().size() >= 5);
        assertThat(waits()).startsWith("2", "4", "8", "10", "10");
    }

    private static List<String> waits() {
        return host.log().stream()
                .filter(line -> line.contains("Reason"))
                .map(line -> line.replaceAll(".* in (\\d+) ms.*", "$1"))
                .toList();
    }

    @Test
    void aFaultInOneQuerysWorkLeavesTheMirrorReady() {
        host.write(tx -> tx.createNode().setProperty(Writes.KEY, 1));
        Mirror mirror = host.ready();
        host.failAt(Stage.COLUMN);
        host.failAt(Stage.WORKSPACE);
        host.write(tx -> {
            View view = host.view(tx);
            assertThat(view.column(Entity.NODE, view.caller().key(Writes.KEY))).isNull();
            tx.createNode();
            assertThat(mirror.view(tx)).isInstanceOf(Unavailable.class);
        });
        assertThat(host.log()).anyMatch(line -> line.contains("loading a property column"));
        host.assertMirrored();
    }

    @Test
    void aFaultWhileSavingLeavesNoFile() {
        host.ready();
        host.failAt(Stage.SAVE);
        host.stop();
        assertThat(host.file()).doesNotExist();
        assertThat(host.log()).anyMatch(line -> line.contains("was not saved"));
    }

    @Test
    void aStuckMirrorHoldsUpNoCommitAndItsBacklogIsBounded() {
        host.set(MirrorSettings.MAX_MEMORY, 8L << 20);
        Mirror mirror = host.start(Host.HASTY);
        mirror.await(Host.LONG);
        Attempt attempt = host.attempt();
        try (Gate gate = new Gate()) {
            host.at(Stage.APPLY, gate);
            host.write(Transaction::createNode);
            gate.awaitArrival();
            for (int i = 0; i < 8; i++) {
                host.write(tx -> Writes.graph(tx, 100, 10_000));
                assertThat(attempt.backlog.bytes()).isLessThanOrEqualTo(1 << 20);
            }
            assertThat(attempt.setback()).isEqualTo(Setback.OUTRUN);
            assertThat(host.status().state()).isEqualTo("building");
        }
        mirror.await(Host.LONG);
        assertThat(host.get(mirror::verify).consistent()).isTrue();
        assertThat(host.status().relationships()).isEqualTo(80_000);
    }

    @Test
    void stoppingDuringABuildAbandonsIt() {
        Attempt attempt;
        CompletableFuture<Void> stopped;
        try (Gate gate = new Gate()) {
            host.at(Stage.BUILD, gate);
            host.start(Host.PATIENT);
            gate.awaitArrival();
            attempt = host.attempt();
            stopped = CompletableFuture.runAsync(host::stop);
            Host.eventually(() -> Setback.STOPPED.equals(attempt.setback()));
        }
        stopped.join();
        assertThat(attempt.account.totalBytes()).isZero();
        assertThat(host.file()).doesNotExist();
        assertThat(ourThreads()).isEmpty();
    }

    @Test
    void stoppingTheDatabaseLeavesNoThreadOrMemory(@TempDir Path home) {
        WeakReference<Object> snapshot;
        try (Host own = new Host(home)) {
            own.write(tx -> Writes.graph(tx, 10, 100));
            Mirror.of(own.database).await(Host.LONG);
            snapshot = new WeakReference<>(own.get(tx -> own.view(tx).snapshot()));
            assertThat(ourThreads()).isNotEmpty();
        }
        assertThat(ourThreads()).isEmpty();
        Host.eventually(() -> {
            System.gc();
            return snapshot.get() == null;
        });
    }

    private static List<String> ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("wcoj"))
                .toList();
    }
}
