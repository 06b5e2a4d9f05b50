package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Stage;

/** On Community everyone is an administrator, so a reader is one who is denied the procedures marked {@code @Admin}. */
class RebuildTest extends WithHost {
    @Test
    void aReaderGetsOneRebuildAndThenHasToWait() {
        Mirror mirror = host.ready();
        Attempt first = host.attempt();
        rebuildAsReader();
        mirror.await(Host.LONG);
        Attempt second = host.attempt();
        assertThat(second).isNotSameAs(first);

        assertThatThrownBy(RebuildTest::rebuildAsReader).hasMessageContaining("Only an administrator");
        assertThat(host.status().state()).isEqualTo("ready");
        assertThat(host.attempt()).isSameAs(second);

        host.write(mirror::rebuild);
        mirror.await(Host.LONG);
        assertThat(host.attempt()).isNotSameAs(second);
    }

    @Test
    void aReaderCannotRestartABuild() {
        host.at(Stage.SCAN, RebuildTest::rebuildAsReader);
        host.ready();
        assertThat(host.log()).noneMatch(line -> line.contains("as requested"));
    }

    @Test
    void aReaderCannotCutShortTheWaitAfterAFault() {
        host.failAt(Stage.SCAN);
        host.start(Host.PATIENT);
        Host.eventually(() -> host.status().state().equals("failed"));
        assertThatThrownBy(RebuildTest::rebuildAsReader).hasMessageContaining("by itself");
        assertThat(host.status().state()).isEqualTo("failed");
    }

    private static void rebuildAsReader() {
        try (Transaction tx = host.database.beginTx()) {
            KernelTransaction kernel = KernelCaller.of(tx).kernel();
            SecurityContext full = kernel.securityContext();
            SecurityContext reader =
                    new SecurityContext(full.subject(), full.mode(), full.connectionInfo(), full.database()) {
                        @Override
                        public PermissionState allowExecuteAdminProcedure(int procedure) {
                            return PermissionState.NOT_GRANTED;
                        }
                    };
            try (KernelTransaction.Revertable ignored = kernel.overrideWith(reader)) {
                Mirror.of(host.database).rebuild(tx);
            }
        }
    }
}
