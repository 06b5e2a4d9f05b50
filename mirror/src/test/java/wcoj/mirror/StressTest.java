package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Entity;
import wcoj.mirror.replica.Verification;
import wcoj.mirror.view.View;

/**
 * Each writer keeps one ring, and each of its commits replaces that ring by one of another size. Every node of a ring
 * carries the number of its commit, so a reader can tell half a commit and a missing one.
 */
class StressTest extends WithHost {
    private static final int WRITERS = 4;
    private static final int COMMITS = 400;

    private final AtomicIntegerArray returned = new AtomicIntegerArray(WRITERS);
    private final AtomicInteger checkedViews = new AtomicInteger();

    @Test
    void readersSeeEachCommitWholeAndNoneLate() {
        for (int writer = 0; writer < WRITERS; writer++) {
            commit(writer, 0);
        }
        host.write(tx -> Writes.graph(tx, 2000, 10_000));
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletableFuture<?> writers = CompletableFuture.allOf(IntStream.range(0, WRITERS)
                    .mapToObj(writer -> CompletableFuture.runAsync(() -> write(writer), threads))
                    .toArray(CompletableFuture[]::new));
            Mirror mirror = host.start(Host.PATIENT);
            List<CompletableFuture<?>> readers = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                readers.add(CompletableFuture.runAsync(() -> read(mirror, writers::isDone), threads));
            }
            for (int round = 1; round <= 3; round++) {
                int progress = round * COMMITS / 4;
                Host.eventually(() -> writers.isDone() || returned.get(0) > progress);
                mirror.await(Host.LONG);
                assertThat(host.get(mirror::verify)).isEqualTo(new Verification(true, 0, 0));
                if (round == 1) {
                    host.write(mirror::rebuild);
                }
            }
            writers.join();
            readers.forEach(CompletableFuture::join);
            assertThat(checkedViews.get()).isPositive();
            assertThat(host.get(mirror::verify)).isEqualTo(new Verification(true, 0, 0));
            assertThat(host.log()).noneMatch(line -> line.contains("Reason"));
            host.assertMirrored();
        } finally {
            threads.shutdownNow();
        }
    }

    private void write(int writer) {
        for (int number = 1; number <= COMMITS; number++) {
            commit(writer, number);
            returned.set(writer, number);
        }
    }

    private static int ringSize(int writer, long number) {
        return 1 + new Random(31 * number + writer).nextInt(6);
    }

    private static void commit(int writer, int number) {
        Label label = Label.label("Writer" + writer);
        host.write(tx -> {
            for (Node old : tx.findNodes(label).stream().toList()) {
                old.getRelationships().forEach(Relationship::delete);
                old.delete();
            }
            Node[] ring = new Node[ringSize(writer, number)];
            for (int i = 0; i < ring.length; i++) {
                ring[i] = tx.createNode(label);
                ring[i].setProperty("commit", number);
            }
            for (int i = 0; i < ring.length; i++) {
                ring[i].createRelationshipTo(ring[(i + 1) % ring.length], RelationshipType.withName("RING" + writer));
            }
        });
    }

    private void read(Mirror mirror, BooleanSupplier done) {
        while (!done.getAsBoolean() || checkedViews.get() == 0) {
            int[] before = IntStream.range(0, WRITERS).map(returned::get).toArray();
            try (Transaction tx = host.database.beginTx()) {
                if (mirror.view(tx) instanceof View view) {
                    int key = view.caller().key("commit");
                    Property numbers = view.loadedColumn(Entity.NODE, key);
                    if (numbers == null) {
                        view.column(Entity.NODE, key);
                    } else {
                        IntStream.range(0, WRITERS).forEach(writer -> check(view, numbers, writer, before[writer]));
                        checkedViews.incrementAndGet();
                    }
                }
            }
            Thread.yield();
        }
    }

    private static void check(View view, Property numbers, int writer, int returnedBefore) {
        Snapshot snapshot = view.snapshot();
        NodeSet ring = snapshot.label(view.caller().label("Writer" + writer));
        long number = numbers.longValue(ring.next(0));
        assertThat(number).isGreaterThanOrEqualTo(returnedBefore);
        assertThat(ring.size()).isEqualTo(ringSize(writer, number));
        assertThat(snapshot.edgeCount(view.caller().type("RING" + writer))).isEqualTo(ring.size());
        ring.forEach(node -> assertThat(numbers.longValue(node)).isEqualTo(number));
    }
}
