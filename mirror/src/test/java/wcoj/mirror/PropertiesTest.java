package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static wcoj.mirror.Writes.KEY;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import wcoj.mirror.column.ColumnTest;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.View;

class PropertiesTest extends WithHost {
    private final Writes writes = new Writes(7);
    private final AtomicInteger loads = new AtomicInteger();
    private int key;

    @BeforeEach
    void writeSomeProperties() {
        host.write(tx -> tx.createNode().setProperty(KEY, 1));
        commits();
        key = host.get(tx -> Caller.of(tx).key(KEY));
        host.at(Stage.COLUMN, loads::incrementAndGet);
    }

    @Test
    void columnsLoadOnceAndFollowCommitsAndOwnChanges() {
        host.ready();
        host.write(
                tx -> assertThat(host.view(tx).loadedColumn(Entity.NODE, key)).isNull());
        for (int round = 0; round < 60; round++) {
            try (Transaction tx = host.database.beginTx()) {
                writes.some(tx);
                assertAgree(tx);
                host.write(this::assertAgree);
                if (round % 3 != 0) {
                    tx.commit();
                }
            }
        }
        assertThat(loads).hasValue(2);
    }

    @Test
    void aColumnStaysWithItsSnapshot() {
        host.ready();
        host.write(this::assertAgree);
        try (Transaction tx = host.database.beginTx()) {
            View view = host.view(tx);
            Map<Integer, Value> then = values(tx.getAllNodes());
            commits();
            host.assertMirrored();
            then.forEach((id, value) -> ColumnTest.assertHolds(view.column(Entity.NODE, key), id, value));
        }
    }

    @Test
    void commitsDuringALoadAreNotLost() {
        host.ready();
        host.at(Stage.COLUMN, this::commits);
        host.write(tx -> host.view(tx).column(Entity.NODE, key));
        host.write(tx -> host.view(tx).column(Entity.RELATIONSHIP, key));
        host.write(this::assertAgree);
    }

    @Test
    void anEvictedColumnIsLetGoAndLoadedAfresh() {
        host.ready();
        host.write(this::assertAgree);
        assertThat(host.status().cacheBytes()).isPositive();
        host.attempt().account.dropCaches();
        commits();
        host.write(
                tx -> assertThat(host.view(tx).loadedColumn(Entity.NODE, key)).isNull());
        host.write(this::assertAgree);
        assertThat(loads).hasValue(4);
    }

    @Test
    void aColumnThatDoesNotFitIsNotScannedForAgain() {
        host.write(tx -> tx.createNode().setProperty(KEY, "x".repeat(3 << 20)));
        host.set(MirrorSettings.MAX_MEMORY, 1L << 20);
        host.ready();
        long before = host.status().totalBytes();
        for (int i = 0; i < 3; i++) {
            host.write(tx -> assertThat(host.view(tx).column(Entity.NODE, key)).isNull());
        }
        assertThat(loads).hasValue(1);
        assertThat(host.status().totalBytes()).isEqualTo(before);
    }

    @Test
    void anUnknownKeyHasNoValues() {
        host.ready();
        host.write(tx -> {
            View view = host.view(tx);
            int node = view.snapshot().nodes().next(0);
            ColumnTest.assertHolds(view.column(Entity.NODE, -1), node, Values.NO_VALUE);
            ColumnTest.assertHolds(view.reader(Entity.NODE, -1), node, Values.NO_VALUE);
        });
    }

    private void commits() {
        for (int i = 0; i < 20; i++) {
            host.write(writes::some);
        }
    }

    private void assertAgree(Transaction tx) {
        View view = host.view(tx);
        Map.of(Entity.NODE, values(tx.getAllNodes()), Entity.RELATIONSHIP, values(tx.getAllRelationships()))
                .forEach((entity, values) -> values.forEach((id, value) -> {
                    ColumnTest.assertHolds(view.column(entity, key), id, value);
                    ColumnTest.assertHolds(view.reader(entity, key), id, value);
                }));
    }

    private static Map<Integer, Value> values(Iterable<? extends org.neo4j.graphdb.Entity> entities) {
        Map<Integer, Value> values = new HashMap<>();
        entities.forEach(entity -> values.put(Facts.id(entity), Values.of(entity.getProperty(KEY, null))));
        return values;
    }
}
