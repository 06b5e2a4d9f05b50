package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.data.Percentage.withPercentage;
import static wcoj.core.pattern.Edge.Orientation.DIRECTED;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.openjdk.jol.info.GraphLayout;
import wcoj.core.graph.engine.Engine;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.Estimate;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;

class BudgetTest extends WithHost {
    @Test
    void withNoRoomForTheRingNeo4jAnswers() {
        host.write(tx -> Writes.graph(tx, 100, 5000));
        host.set(MirrorSettings.MAX_MEMORY, 20_000L);
        Mirror mirror = host.start(Host.PATIENT);
        assertThatThrownBy(() -> mirror.await(Host.LONG)).hasMessageContaining("server.wcoj.max_memory");
        assertThat(host.<Access>get(mirror::view)).isInstanceOf(Unavailable.class);
        assertThat(host.status().state()).isEqualTo("failed");
        Estimate estimate = host.get(mirror::estimate);
        assertThat(estimate.budgetBytes()).isEqualTo(20_000).isLessThan(estimate.requiredBytes());
    }

    @Test
    void aMirrorThatOutgrowsItsBudgetStepsAside() {
        host.set(MirrorSettings.MAX_MEMORY, 100_000L);
        host.start(Host.HASTY).await(Host.LONG);
        host.write(tx -> Writes.graph(tx, 100, 20_000));
        Host.eventually(() -> host.status().state().equals("failed"));
        assertThat(host.status().message()).contains("server.wcoj.max_memory");
        Host.eventually(() -> host.status().totalBytes() == 0);
    }

    @Test
    void changesThatFitOnlyOnceMergedGetARebuild() {
        host.set(MirrorSettings.MAX_MEMORY, 1_500_000L);
        Mirror mirror = host.start(Host.HASTY);
        mirror.await(Host.LONG);
        host.write(tx -> Writes.graph(tx, 100, 20_000));
        mirror.await(Host.LONG);
        assertThat(host.log()).anyMatch(line -> line.contains("pending changes have exhausted"));
        assertThat(host.status().relationships()).isEqualTo(20_000);
    }

    @Test
    void reportsWhatTheHeapHolds() {
        host.write(tx -> {
            Writes.graph(tx, 4000, 30_000);
            tx.getAllNodes().forEach(node -> node.setProperty(Writes.KEY, node.getElementId()));
        });
        host.ready();
        assertReportedBytes();
        host.write(tx -> host.view(tx).column(Entity.NODE, Caller.of(tx).key(Writes.KEY)));
        assertThat(host.status().cacheBytes()).isPositive();
        assertReportedBytes();
        host.attempt().account.dropCaches();
        host.attempt().replica().catchUp();
        host.write(BudgetTest::countTwoCycles);
        assertThat(host.status().cacheBytes()).isPositive();
        assertReportedBytes();
    }

    private static void countTwoCycles(Transaction tx) {
        Pattern pattern = new Pattern(
                List.of(new Node("a", Set.of()), new Node("b", Set.of())),
                List.of(new Edge("r", 0, 1, DIRECTED, Types.ANY, 0), new Edge("s", 1, 0, DIRECTED, Types.ANY, 0)),
                List.of());
        View view = host.view(tx);
        view.matcher()
                .join(view.snapshot(), pattern, Arguments.NONE, view.options().withEngine(Engine.TRIE))
                .count();
    }

    private static void assertReportedBytes() {
        List<Object> held = new ArrayList<>(host.attempt().account.caches().values());
        held.add(host.attempt().replica().published());
        assertThat(host.status().totalBytes())
                .isCloseTo(GraphLayout.parseInstance(held.toArray()).totalSize(), withPercentage(10));
    }
}
