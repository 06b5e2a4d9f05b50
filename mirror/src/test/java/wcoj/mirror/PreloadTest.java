package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.structure.trie.Needs;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Entity;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.View;

class PreloadTest extends WithHost {
    private static final Map<Relation, Boolean> TRIES = Map.of(
            new Relation(Types.of(0, 1), Relation.Way.OUT), true, new Relation(Types.ANY, Relation.Way.EITHER), false);
    private static final ColumnKey COLUMN = new ColumnKey(Entity.NODE, 0);

    @BeforeEach
    void stopWithCaches() {
        host.write(tx -> Writes.graph(tx, 20, 200));
        host.ready();
        host.write(tx -> {
            View view = host.view(tx);
            Needs needs = new Needs();
            TRIES.forEach(needs::addRelation);
            view.matcher().preload(needs, view.options());
            view.column(COLUMN.entity(), COLUMN.key());
        });
        host.stop();
    }

    @Test
    void fillsTheCachesWhileCommitsAndReadersGoOn() {
        try (Gate gate = new Gate()) {
            host.at(Stage.PRELOAD, gate);
            host.ready();
            gate.awaitArrival();
            host.write(new Writes(5)::some);
            host.assertMirrored();
        }
        assertFilled();
    }

    @Test
    void keepsTheListIfStoppedBeforeTheCachesAreFull() {
        host.at(Stage.PRELOAD, () -> Host.eventually(PreloadTest::supervisorIsJoining));
        host.ready();
        host.stop();
        assertThat(host.log()).noneMatch(line -> line.contains("filled the caches"));

        host.mend(Stage.PRELOAD);
        host.ready();
        assertFilled();
    }

    @Test
    void ignoresADamagedList() throws IOException {
        byte[] bytes = Files.readAllBytes(host.cacheList());
        bytes[bytes.length - 1] ^= 1;
        Files.write(host.cacheList(), bytes);
        assertStartsEmptyAfter("neo4j.caches is damaged");
    }

    @Test
    void survivesAFault() {
        host.failAt(Stage.PRELOAD);
        assertStartsEmptyAfter("a fault while filling the caches");
    }

    @Test
    void ignoresTheListWithoutItsMirror() throws IOException {
        Files.delete(host.file());
        assertStartsEmptyAfter("neo4j.mirror is missing");
    }

    /** The supervisor waits without a time limit only when it is stopping. */
    private static boolean supervisorIsJoining() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread ->
                        thread.getName().startsWith("wcoj-mirror-") && thread.getState() == Thread.State.WAITING);
    }

    private void assertFilled() {
        awaitLog("filled the caches");
        assertThat(host.attempt().replica().matcher.cachedTries().relations()).isEqualTo(TRIES);
        assertThat(host.attempt().replica().published().columns().keySet()).isEqualTo(Set.of(COLUMN));
    }

    private void assertStartsEmptyAfter(String message) {
        host.ready();
        awaitLog(message);
        host.assertMirrored();
        assertThat(host.status().cacheBytes()).isZero();
        host.stop();
        assertThat(host.cacheList()).doesNotExist();
    }

    private void awaitLog(String message) {
        Host.eventually(() -> host.log().stream().anyMatch(line -> line.contains(message)));
    }
}
