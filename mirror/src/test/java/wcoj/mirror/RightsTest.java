package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.Unavailable;

/** Community has no roles, so each test takes the rights of a reader and turns one answer round. */
class RightsTest extends WithHost {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "allowsTraverseAllLabels",
                "allowsTraverseAllRelTypes",
                "allowsReadPropertyAllLabels",
                "allowsReadPropertyAllRelTypes",
                "disallowsReadPropertyForSomeLabel",
                "hasPropertyReadRules"
            })
    void anyRestrictionHidesTheMirror(String question) {
        host.write(tx -> tx.createNode().setProperty("secret", 1));
        Mirror mirror = host.ready();
        restricted(question, tx -> {
            assertThat(mirror.view(tx)).isEqualTo(new Unavailable("the caller's rights hide part of the graph"));
            assertThat(mirror.status(tx)).hasAllNullFieldsOrPropertiesExcept("state", "progress", "message");
            assertThatThrownBy(() -> mirror.estimate(tx)).hasMessageContaining("right to read");
            assertThatThrownBy(() -> mirror.verify(tx)).hasMessageContaining("right to read");
            assertThatThrownBy(() -> mirror.rebuild(tx)).hasMessageContaining("right to read");
        });
    }

    @Test
    void aPlainReaderGetsAView() {
        host.ready();
        restricted("nothing", host::view);
    }

    @Test
    void theReasonOfAFaultIsHiddenToo() {
        host.failAt(Stage.SCAN);
        Mirror mirror = host.start(Host.PATIENT);
        Host.eventually(() -> host.status().message().contains("injected"));
        restricted("allowsTraverseAllLabels", tx -> {
            assertThat(mirror.status(tx).toString()).doesNotContain("injected");
            assertThatThrownBy(() -> mirror.await(tx, Duration.ZERO)).hasMessage("The mirror is not ready");
        });
    }

    private static void restricted(String question, Consumer<Transaction> action) {
        AccessMode mode = (AccessMode) Proxy.newProxyInstance(
                AccessMode.class.getClassLoader(), new Class<?>[] {AccessMode.class}, (proxy, method, arguments) -> {
                    Object answer = method.invoke(AccessMode.Static.READ, arguments);
                    return method.getName().equals(question) ? (Object) !(Boolean) answer : answer;
                });
        try (Transaction tx = host.database.beginTx()) {
            KernelTransaction kernel = KernelCaller.of(tx).kernel();
            try (KernelTransaction.Revertable ignored =
                    kernel.overrideWith(kernel.securityContext().withMode(mode))) {
                action.accept(tx);
            }
        }
    }
}
