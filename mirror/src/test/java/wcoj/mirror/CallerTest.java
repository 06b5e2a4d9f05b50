package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.values.storable.Values;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.KernelCaller;

class CallerTest extends WithHost {
    private static final Label ACCOUNT = Label.label("Account");

    @Test
    void seeksLikeCypherAndSeesOwnChanges() {
        int[] ids =
                host.get(tx -> new int[] {account(tx, 2), account(tx, 2.0), account(tx, "2"), account(tx, Double.NaN)});
        int label = host.get(tx -> Caller.of(tx).label("Account"));
        int key = host.get(tx -> Caller.of(tx).key("iban"));
        host.write(tx -> assertThat(Caller.of(tx).seek(label, key, List.of())).isNull());
        host.write(tx -> tx.schema().indexFor(ACCOUNT).on("iban").create());
        host.write(tx -> tx.schema().awaitIndexesOnline(1, TimeUnit.MINUTES));
        host.write(tx -> {
            Caller caller = Caller.of(tx);
            assertThat(caller.seek(label, -1, List.of())).isNull();
            caller.node(ids[0]).delete();
            int own = account(tx, 2L);
            assertThat(caller.seek(label, key, List.of(Values.of(2), Values.NO_VALUE, Values.of(Double.NaN))))
                    .containsExactlyInAnyOrder(ids[1], own);
            assertThat(caller.seek(label, key, List.of(Values.of("2"), Values.of("3"))))
                    .containsExactly(ids[2]);
        });
    }

    private static int account(Transaction tx, Object iban) {
        Node node = tx.createNode(ACCOUNT);
        node.setProperty("iban", iban);
        return Facts.id(node);
    }

    @Test
    void acceptsOnlyItsOwnElementIds() {
        host.write(tx -> {
            Caller caller = Caller.of(tx);
            Node node = tx.createNode();
            String text = node.getElementId();
            assertThat(caller.elementId(Entity.NODE, Facts.id(node))).isEqualTo(text);
            assertThat(caller.id(Entity.NODE, text)).isEqualTo(Facts.id(node));
            assertThat(caller.id(Entity.RELATIONSHIP, text)).isEqualTo(-1);
            String foreign = "4:00000000-0000-0000-0000-000000000000:0";
            for (String bad : List.of("", "x", foreign, text.replaceFirst(":(\\d+)$", ":0$1"))) {
                assertThat(caller.id(Entity.NODE, bad)).isEqualTo(-1);
            }
        });
    }

    @Test
    void noticesTerminationAndTimeout() throws InterruptedException {
        try (Transaction tx = host.database.beginTx()) {
            Caller.of(tx).checkCancelled();
            tx.terminate();
            assertThatThrownBy(Caller.of(tx)::checkCancelled).isInstanceOf(TransactionTerminatedException.class);
        }
        try (Transaction tx = host.database.beginTx(1, TimeUnit.MILLISECONDS)) {
            Thread.sleep(5);
            assertThatThrownBy(Caller.of(tx)::checkCancelled).hasMessageContaining("timeout");
        }
    }

    @Test
    void memoryIsTheTransactionsAndEndsWithIt() {
        QueryMemory memory;
        try (Transaction tx = host.database.beginTx()) {
            memory = Caller.of(tx).memory();
            memory.allocate(1 << 20);
            assertThatThrownBy(() -> memory.allocate(1L << 40)).isInstanceOf(MemoryLimitExceededException.class);
        }
        try (Transaction next = host.database.beginTx()) {
            long before = KernelCaller.of(next).kernel().memoryTracker().estimatedHeapMemory();
            memory.release(1 << 20);
            assertThat(KernelCaller.of(next).kernel().memoryTracker().estimatedHeapMemory())
                    .isEqualTo(before);
        }
    }

    @Test
    void closesWhatIsStillOpenWithTheTransaction() {
        AtomicInteger closed = new AtomicInteger();
        try (Transaction tx = host.database.beginTx()) {
            Caller.of(tx).closeWithTransaction(() -> closed.addAndGet(1));
            Caller.of(tx).closeWithTransaction(() -> closed.addAndGet(10)).run();
        }
        assertThat(closed).hasValue(1);
    }
}
