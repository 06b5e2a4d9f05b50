package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static wcoj.mirror.Writes.R;
import static wcoj.mirror.Writes.S;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.internal.id.IdController;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.Changes;
import wcoj.mirror.host.Caller;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.replica.Verification;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;

class FollowingTest extends WithHost {
    @Test
    void holdsWhatWasThereAndEveryCommitAfter() {
        Writes writes = new Writes(1);
        for (int i = 0; i < 20; i++) {
            host.write(writes::some);
        }
        host.ready();
        for (int i = 0; i < 150; i++) {
            host.assertMirrored();
            host.write(writes::some);
        }
    }

    @Test
    void followsAnIdIntoItsNextLife() {
        host.ready();
        int old = host.get(tx -> Facts.id(tx.createNode(Label.label("Old")).createRelationshipTo(tx.createNode(), R)));
        host.write(tx -> {
            tx.getAllRelationships().forEach(edge -> edge.delete());
            tx.getAllNodes().forEach(Node::delete);
        });
        IdController ids = host.database.getDependencyResolver().resolveDependency(IdController.class);
        Host.eventually(() -> {
            ids.maintenance();
            return host.get(tx -> {
                Node node = tx.createNode(Label.label("New"));
                boolean reused = false;
                for (int i = 0; i < 500; i++) {
                    reused |= Facts.id(node.createRelationshipTo(tx.createNode(), S)) == old;
                }
                return reused;
            });
        });
        host.assertMirrored();
    }

    @Test
    void passesOverTokenSchemaEmptyAndRolledBackTransactions() {
        host.ready();
        host.write(tx -> tx.schema()
                .indexFor(Label.label("Fresh"))
                .on("fresh")
                .withName("fresh")
                .create());
        host.write(tx -> tx.createNode().delete());
        try (Transaction tx = host.database.beginTx()) {
            tx.createNode(Label.label("RolledBack"));
        }
        host.write(tx -> tx.createNode(Label.label("Fresher"))
                .createRelationshipTo(tx.createNode(), RelationshipType.withName("FRESHEST")));
        host.write(tx -> tx.schema().getIndexByName("fresh").drop());
        host.assertMirrored();
    }

    @Test
    void seesWhatATriggerWrites() {
        host.write(tx -> Writes.graph(tx, 3, 3));
        host.ready();
        withListener(
                new TransactionEventListenerAdapter<Void>() {
                    @Override
                    public Void beforeCommit(TransactionData data, Transaction tx, GraphDatabaseService database) {
                        tx.getAllRelationships().forEach(edge -> edge.delete());
                        tx.createNode(Label.label("Audit")).createRelationshipTo(tx.createNode(), S);
                        return null;
                    }
                },
                () -> host.write(Transaction::createNode));
        assertThat(host.status().nodes()).isEqualTo(6);
        host.assertMirrored();
    }

    @Test
    void neverAnswersAcrossAGapAndClosesItInOrder() {
        Mirror mirror = host.ready();
        whileACommitIsUnreported(() -> {
            host.write(tx -> Writes.graph(tx, 2, 2));
            assertThat(host.<Access>get(mirror::view))
                    .isEqualTo(new Unavailable("the mirror has not yet caught up with the latest commits"));
            assertThat(host.status().nodes()).isZero();
        });
        host.assertMirrored();
    }

    @Test
    void rebuildsWhenACommitIsNeverReported() {
        host.start(new Supervisor.Timing(Duration.ofMillis(1), Host.LONG, Duration.ofMillis(50), Host.LONG))
                .await(Host.LONG);
        whileACommitIsUnreported(() -> {
            Mirror.of(host.database).await(Host.LONG);
            assertThat(host.log()).anyMatch(line -> line.contains("never reported commit"));
            host.assertMirrored();
        });
        host.assertMirrored();
    }

    @Test
    void takesInCommitsFromBeforeAndAfterTheScan() {
        Writes writes = new Writes(2);
        Runnable commits = () -> {
            for (int i = 0; i < 30; i++) {
                host.write(writes::some);
            }
        };
        commits.run();
        host.at(Stage.SCAN, commits);
        try (Gate gate = new Gate()) {
            host.at(Stage.BUILD, gate);
            Mirror mirror = host.start(Host.PATIENT);
            gate.awaitArrival();
            commits.run();
            assertThat(host.<Access>get(mirror::view)).isEqualTo(new Unavailable("the mirror is being built"));
            assertThat(host.status().state()).isEqualTo("building");
            assertThat(host.status().progress()).isStrictlyBetween(0.0, 1.0);
        }
        Mirror.of(host.database).await(Host.LONG);
        host.assertMirrored();
    }

    @Test
    void mergesWhenCommitsPause() {
        host.ready();
        host.write(tx -> Writes.graph(tx, 10, 100));
        Host.eventually(() -> host.status().pendingChanges() == 0);
        host.assertMirrored();
    }

    @Test
    void verificationNoticesAWrongMirrorWhichThenStepsAside() {
        int[] ids = host.get(tx -> {
            Node node = tx.createNode(Label.label("L0"));
            return new int[] {Facts.id(node), Facts.id(node.createRelationshipTo(node, R))};
        });
        Mirror mirror = host.ready();
        assertThat(host.get(mirror::verify)).isEqualTo(new Verification(true, 0, 0));
        int label = host.get(tx -> Caller.of(tx).label("L0"));
        int type = host.get(tx -> Caller.of(tx).type("R"));
        Changes damage = new Changes().removeLabel(ids[0], label).addEdge(ids[1], ids[0], type, ids[0] + 1);
        try (Gate gate = new Gate()) {
            host.at(Stage.MERGE, gate);
            host.attempt().replica().update(sound -> sound.with(sound.snapshot().with(damage)));
            // The label and the loop are missing; a node and the relationship to it are extra.
            assertThat(host.get(mirror::verify)).isEqualTo(new Verification(false, 2, 2));
        }
        assertThat(host.status().state()).isEqualTo("failed");
        host.write(mirror::rebuild);
        assertThat(host.status().state()).isNotEqualTo("failed");
        mirror.await(Host.LONG);
        host.assertMirrored();
    }

    @Test
    void mirrorsOnlyTheNamedTypes() {
        host.set(MirrorSettings.RELATIONSHIP_TYPES, List.of("R", "LATER"));
        Runnable both = () -> host.write(tx -> {
            Node node = tx.createNode();
            node.createRelationshipTo(node, R);
            node.createRelationshipTo(node, S);
        });
        both.run();
        Mirror mirror = host.ready();
        both.run();
        host.write(tx -> tx.createNode().createRelationshipTo(tx.createNode(), RelationshipType.withName("LATER")));
        host.write(tx -> {
            View view = host.view(tx);
            int r = view.caller().type("R");
            assertThat(view.snapshot().edgeCount()).isEqualTo(3);
            assertThat(view.mirrors(Types.of(r, view.caller().type("LATER"), -1)))
                    .isTrue();
            assertThat(view.mirrors(Types.of(r, view.caller().type("S")))).isFalse();
            assertThat(view.mirrors(Types.ANY)).isFalse();
            assertThat(mirror.verify(tx).consistent()).isTrue();
            assertThat(mirror.estimate(tx).relationships()).isEqualTo(3);
        });
    }

    @Test
    void leavesOtherDatabasesAlone() {
        host.set(MirrorSettings.DATABASES, List.of("other"));
        assertThat(host.<Access>get(host.start(Host.PATIENT)::view))
                .isEqualTo(new Unavailable("server.wcoj.databases does not name this database"));
        assertThat(host.status().state()).isEqualTo("off");
        assertThat(Mirror.of(host.server.database("system"))).isInstanceOf(NoMirror.class);
    }

    /** Neo4j runs its listeners before it tells us of a commit, so one that blocks holds the report back. */
    private static void whileACommitIsUnreported(Runnable action) {
        Gate gate = new Gate();
        AtomicBoolean first = new AtomicBoolean(true);
        withListener(
                new TransactionEventListenerAdapter<Void>() {
                    @Override
                    public void afterCommit(TransactionData data, Void state, GraphDatabaseService database) {
                        if (first.getAndSet(false)) {
                            gate.run();
                        }
                    }
                },
                () -> {
                    CompletableFuture<Void> commit =
                            CompletableFuture.runAsync(() -> host.write(Transaction::createNode));
                    try (gate) {
                        gate.awaitArrival();
                        action.run();
                    }
                    commit.join();
                });
    }

    private static void withListener(TransactionEventListener<?> listener, Runnable action) {
        host.server.registerTransactionEventListener("neo4j", listener);
        try {
            action.run();
        } finally {
            host.server.unregisterTransactionEventListener("neo4j", listener);
        }
    }
}
