package wcoj.core.store.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.store.index.IndexFile.Identity;
import wcoj.core.store.index.IndexFileException.Reason;
import wcoj.core.store.ring.StoredEdge;

class IndexFileTest {
    private static final Identity IDENTITY = identity("store", "42");

    private final Account account = MemoryBudget.unlimited().open();
    private Path file;
    private byte[] version1;

    private static Identity identity(String store, String transaction) {
        return new Identity(store.getBytes(UTF_8), transaction.getBytes(UTF_8));
    }

    @BeforeEach
    void copyTheKeptFile(@TempDir Path folder) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1.ring")) {
            version1 = in.readAllBytes();
        }
        file = Files.write(folder.resolve("mirror"), version1);
    }

    @Test
    void opensAFileOfVersion1() throws IOException {
        Snapshot snapshot = IndexFile.load(file, IDENTITY, account).snapshot();
        assertThat(ModelGraph.edgesOf(snapshot).values())
                .containsExactlyInAnyOrder(
                        new StoredEdge(0, 1, 0, 2),
                        new StoredEdge(1, 1, 0, 2),
                        new StoredEdge(2, 2, 3, 2),
                        new StoredEdge(9, 70_000, 3, 1),
                        new StoredEdge(5, 2, 1, 4));
        assertThat(snapshot.pendingChanges()).isEqualTo(2);
        assertThat(snapshot.neighbours(3, Direction.IN, 1).next(0)).isEqualTo(70_000);
        assertThat(snapshot.types()).containsExactly(0, 1, 3);
        assertThat(Arrays.stream(snapshot.types()).map(snapshot::edgeCount)).containsExactly(2, 1, 2);
        assertThat(Arrays.stream(snapshot.types()).map(snapshot::loopCount)).containsExactly(0, 0, 1);
        assertThat(snapshot.nodeLimit()).isEqualTo(80_001);
        assertThat(ModelGraph.listOf(snapshot.nodes())).containsExactly(1, 2, 4, 63, 70_000);
        assertThat(snapshot.labels()).containsExactly(0, 6);
        assertThat(ModelGraph.listOf(snapshot.label(0))).containsExactly(1, 70_000);
        assertThat(ModelGraph.listOf(snapshot.label(6))).containsExactly(63);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "9000, 0, 1", "500, 200, 1", "500, 200, 400009"})
    void aLoadedIndexIsTheSavedOneAndGoesOn(int stored, int pending, int spacing) throws IOException {
        Random random = new Random(stored);
        ModelGraph model = new ModelGraph(100, 5000, spacing);
        model.change(random, stored);
        GraphIndex saved = model.build(account);
        saved.apply(model.change(random, pending));
        IndexFile.save(saved.snapshot(), file, IDENTITY);
        assertThat(file.getParent().toFile().list()).containsExactly("mirror");

        GraphIndex loaded = IndexFile.load(file, IDENTITY, account);
        model.check(loaded.snapshot());
        loaded.apply(model.change(random, 10));
        loaded.merge();
        model.check(loaded.snapshot());
    }

    @Test
    void aFailedSaveLeavesTheOldFile() throws IOException {
        Files.createDirectory(file.resolveSibling("mirror.tmp"));
        Snapshot empty = GraphIndex.builder(account).build().snapshot();
        assertThatThrownBy(() -> IndexFile.save(empty, file, IDENTITY)).isInstanceOf(IOException.class);
        assertThat(file).hasBinaryContent(version1);
    }

    @Test
    void noticesACutAtAnyLength() throws IOException {
        for (int length = 0; length < version1.length; length++) {
            Files.write(file, Arrays.copyOf(version1, length));
            assertRefused(IDENTITY, Reason.TRUNCATED, "truncated");
        }
    }

    @Test
    void noticesDamageToAnyByte() throws IOException {
        for (int at = 0; at <= version1.length; at++) {
            byte[] bytes = Arrays.copyOf(version1, Math.max(version1.length, at + 1));
            bytes[at] ^= (byte) (1 << at % 8);
            Files.write(file, bytes);
            assertRefused(IDENTITY, at < 8 ? Reason.FOREIGN : Reason.DAMAGED, at < 8 ? "foreign" : "damaged");
        }
    }

    @Test
    void refusesAnotherStoreOrTransactionOrNoFile() throws IOException {
        assertRefused(identity("other", "42"), Reason.FOREIGN, "another store");
        assertRefused(identity("store", "420"), Reason.STALE, "stale");
        Files.delete(file);
        assertRefused(IDENTITY, Reason.MISSING, "missing");
    }

    @Test
    void refusesANewerFormat() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(version1).putInt(8, 2);
        CRC32C checksum = new CRC32C();
        checksum.update(version1, 0, 24);
        Files.write(file, bytes.putInt(24, (int) checksum.getValue()).array());
        assertRefused(IDENTITY, Reason.VERSION, "newer format 2");
    }

    @Test
    void loadingNeedsRoom() {
        Account small = new MemoryBudget(1000).open();
        assertThatThrownBy(() -> IndexFile.load(file, IDENTITY, small)).isInstanceOf(OverBudgetException.class);
        assertThat(small.totalBytes()).isZero();
    }

    private void assertRefused(Identity identity, Reason reason, String words) {
        assertThatThrownBy(() -> IndexFile.load(file, identity, account))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        IndexFileException.class, e -> assertThat(e.reason()).isEqualTo(reason));
        assertThat(account.totalBytes()).isZero();
    }
}
