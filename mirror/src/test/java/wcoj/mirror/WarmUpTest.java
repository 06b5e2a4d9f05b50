package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.replica.Stage;

class WarmUpTest extends WithHost {
    private final AtomicInteger runs = new AtomicInteger();
    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

    @Test
    void runsOnceAfterTheMirrorIsReady() {
        try (Gate gate = new Gate()) {
            host.at(Stage.BUILD, gate);
            host.start(Host.PATIENT, new WarmUp(check -> runs.incrementAndGet()));
            gate.awaitArrival();
            assertThat(runs).hasValue(0);
        }
        Host.eventually(() -> runs.get() > 0);
        host.write(Mirror.of(host.database)::rebuild);
        host.ready();
        host.stop();
        assertThat(runs).hasValue(1);
    }

    @Test
    void givesWayToAQuery() {
        assertThat(isStoppedBy(host::assertMirrored)).isTrue();
    }

    @Test
    void holdsUpNoShutdown() {
        assertThat(isStoppedBy(host::stop)).isTrue();
    }

    @Test
    void goesOnDuringCommits() {
        assertThat(isStoppedBy(() -> host.write(tx -> Writes.graph(tx, 2, 2)))).isFalse();
    }

    @Test
    void logsAFault() {
        host.start(Host.PATIENT, new WarmUp(check -> {
            throw new LinkageError("injected");
        }));
        Host.eventually(() -> host.log().stream().anyMatch(line -> line.contains("the warm-up failed")));
        host.assertMirrored();
    }

    /** Runs the action while the warm-up stands still. */
    private boolean isStoppedBy(Runnable action) {
        try (Gate gate = new Gate()) {
            host.start(Host.PATIENT, new WarmUp(check -> {
                try {
                    gate.run();
                    check.run();
                    stopped.complete(false);
                } finally {
                    stopped.complete(true);
                }
            }));
            gate.awaitArrival();
            action.run();
            assertThat(stopped).isNotDone();
        }
        return stopped.join();
    }
}
