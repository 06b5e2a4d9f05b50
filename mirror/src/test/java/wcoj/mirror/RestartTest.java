package wcoj.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.core.store.index.Changes;
import wcoj.mirror.replica.Stage;

class RestartTest extends WithHost {
    private final AtomicInteger scans = new AtomicInteger();
    private final Writes writes = new Writes(5);

    @BeforeEach
    void saveAMirror() {
        host.write(tx -> Writes.graph(tx, 20, 200));
        host.ready();
        host.write(writes::some);
        host.stop();
        host.at(Stage.SCAN, scans::incrementAndGet);
    }

    @Test
    void loadsWhatItSavedAndFollowsOn() {
        host.ready();
        host.assertMirrored();
        host.write(writes::some);
        host.assertMirrored();
        assertThat(scans).hasValue(0);
    }

    @Test
    void missing() throws IOException {
        Files.delete(host.file());
        assertRebuildsBecause("is missing");
    }

    @Test
    void truncated() throws IOException {
        byte[] bytes = Files.readAllBytes(host.file());
        Files.write(host.file(), Arrays.copyOf(bytes, bytes.length / 2));
        assertRebuildsBecause("is truncated");
    }

    @Test
    void damaged() throws IOException {
        byte[] bytes = Files.readAllBytes(host.file());
        bytes[bytes.length / 2] ^= 1;
        Files.write(host.file(), bytes);
        assertRebuildsBecause("is damaged");
    }

    @Test
    void newer() throws IOException {
        byte[] bytes = Files.readAllBytes(host.file());
        // The version follows 8 bytes of magic, and the header's checksum follows its first 24.
        ByteBuffer header = ByteBuffer.wrap(bytes);
        header.putInt(8, header.getInt(8) + 1);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, 24);
        header.putInt(24, (int) checksum.getValue());
        Files.write(host.file(), bytes);
        assertRebuildsBecause("newer format");
    }

    @Test
    void stale() {
        host.write(tx -> Writes.graph(tx, 1, 1));
        assertRebuildsBecause("is stale");
    }

    @Test
    void savedForOtherTypes() {
        host.set(MirrorSettings.RELATIONSHIP_TYPES, List.of("R", "S"));
        assertRebuildsBecause("is stale");
    }

    /** An import into the stopped store would leave such a file: of the right commit, but of other data. */
    @ParameterizedTest
    @ValueSource(strings = {"node", "label", "relationship"})
    void otherCounts(String surplus) {
        host.ready();
        Changes changes = new Changes();
        int node = host.get(tx -> host.view(tx).snapshot().nodes().next(0));
        switch (surplus) {
            case "node" -> changes.addNode(100_000);
            case "label" -> changes.addLabel(node, 1000);
            default -> changes.addEdge(100_000, node, 0, node);
        }
        host.attempt().replica().update(sound -> sound.with(sound.snapshot().with(changes)));
        host.stop();
        assertRebuildsBecause("does not have the store's counts");
    }

    @Test
    void foreign(@TempDir Path home) throws IOException {
        try (Host other = new Host(home)) {
            other.ready();
            other.stop();
            Files.copy(other.file(), host.file(), StandardCopyOption.REPLACE_EXISTING);
        }
        assertRebuildsBecause("is foreign");
    }

    private void assertRebuildsBecause(String reason) {
        int before = host.log().size();
        host.ready();
        host.assertMirrored();
        assertThat(scans).hasValue(1);
        assertThat(host.log().subList(before, host.log().size()))
                .filteredOn(line -> !line.contains("is ready"))
                .singleElement()
                .asString()
                .contains("building the mirror from the store", reason);
    }
}
