package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.memory.MemoryTracker;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.view.View;

class OwnChangesTest extends WithHost {
    @Test
    void aTransactionAloneSeesItsChangesAndARollbackLeavesNoTrace() {
        host.ready();
        Writes writes = new Writes(3);
        for (int round = 0; round < 60; round++) {
            SortedSet<String> before = host.get(Facts::of);
            try (Transaction tx = host.database.beginTx()) {
                for (int step = 0; step < 3; step++) {
                    writes.some(tx);
                    assertThat(Facts.of(host.view(tx))).isEqualTo(Facts.of(tx));
                    host.write(other -> assertThat(Facts.of(host.view(other))).isEqualTo(before));
                }
                if (round % 2 == 0) {
                    tx.commit();
                }
            }
            host.assertMirrored();
        }
    }

    @Test
    void theWorkspaceLastsUntilAnyoneWrites() {
        host.ready();
        try (Transaction tx = host.database.beginTx()) {
            tx.createNode();
            View first = host.view(tx);
            assertThat(host.view(tx).snapshot()).isSameAs(first.snapshot());
            host.write(Transaction::createNode);
            assertThat(host.view(tx).snapshot().nodes().size()).isEqualTo(2);
            tx.createNode();
            assertThat(host.view(tx).snapshot().nodes().size()).isEqualTo(3);
            assertThat(first.snapshot().nodes().size()).isEqualTo(1);
        }
    }

    @Test
    void theWorkspaceCountsAgainstTheTransactionOnce() {
        host.ready();
        try (Transaction tx = host.database.beginTx()) {
            Writes.graph(tx, 10, 1000);
            MemoryTracker tracker = KernelCaller.of(tx).kernel().memoryTracker();
            long before = tracker.estimatedHeapMemory();
            host.view(tx);
            long workspace = tracker.estimatedHeapMemory() - before;
            assertThat(workspace).isGreaterThan(50_000);
            tx.createNode();
            host.view(tx);
            assertThat(tracker.estimatedHeapMemory() - before).isLessThan(workspace + 10_000);
        }
    }

    @Test
    void tellsWhoDeletedANode() {
        host.ready();
        Node[] nodes = host.get(tx -> new Node[] {tx.createNode(), tx.createNode(), tx.createNode()});
        try (Transaction tx = host.database.beginTx()) {
            View view = host.view(tx);
            tx.getNodeByElementId(nodes[0].getElementId()).delete();
            host.write(
                    other -> other.getNodeByElementId(nodes[1].getElementId()).delete());
            assertThat(nodes)
                    .extracting(node -> view.deletedByOthers(Entity.NODE, Facts.id(node)))
                    .containsExactly(false, true, false);
        }
    }
}
