package wcoj.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wcoj.core.store.index.FileFrame;

class CatalogFileTest {
    private static final Path SAMPLE = Path.of("src/test/resources/wcoj/core/api/version-1.catalog");

    @TempDir
    Path folder;

    /** What the sample holds. */
    static Catalog sample() {
        Catalog catalog = new Catalog();
        for (String layout :
                "FLAT_ARRAY TRIE_ARRAY BITSET_ARRAY B_TREE LOUDS WAVELET_LOUDS MULTICHAIN_HASH HYBRID_HASH RING"
                        .split(" ")) {
            catalog.define(layout, "name", "number")
                    .layout(Layout.valueOf(layout))
                    .order("number", "name")
                    .add("", 0)
                    .add("é😀\ud800", Integer.MAX_VALUE - 1)
                    .add(layout, 7)
                    .build();
        }
        catalog.define("empty", "x").build();
        return catalog;
    }

    @Test
    void aSavedCatalogAndTheKeptSampleLoadWhole() throws IOException {
        Catalog saved = sample();
        saved.save(folder.resolve("file"));
        for (Catalog loaded : List.of(Catalog.load(folder.resolve("file")), Catalog.load(SAMPLE))) {
            assertThat(loaded.names()).isEqualTo(saved.names());
            for (String name : saved.names()) {
                Relation expected = saved.relation(name);
                Relation actual = loaded.relation(name);
                Object[] variables = expected.attributes().toArray();
                assertThat(actual.attributes()).isEqualTo(expected.attributes());
                assertThat(actual.contents().layout).isEqualTo(expected.contents().layout);
                assertThat(actual.contents().orders).isEqualTo(expected.contents().orders);
                assertThat(actual.match(variables).stream())
                        .containsExactlyInAnyOrderElementsOf(
                                expected.match(variables).stream().toList());
            }
        }
    }

    @Test
    void everyFlippedOrMissingByteIsNoticed() throws IOException {
        byte[] whole = Files.readAllBytes(SAMPLE);
        Path file = folder.resolve("file");
        for (int at = 0; at < whole.length; at += at < 40 ? 1 : 37) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x40;
            assertRefused(Files.write(file, flipped), at < 8 ? "is foreign" : "is damaged");
            assertRefused(Files.write(file, Arrays.copyOf(whole, at)), "is truncated");
        }
        assertRefused(folder.resolve("none"), "is missing");
    }

    @Test
    void wrongContentUnderARightChecksumAllocatesNothing() throws IOException {
        Path file = folder.resolve("file");
        new FileFrame("", "WCOJRELS", 1).write(file, out -> out.writeLong(0x7FFFFFFF_7FFFFFFFL));
        assertRefused(file, "its content ends early");
        new FileFrame("", "WCOJRELS", 1).write(file, out -> {
            out.writeInt(1);
            out.write(new byte[64]);
        });
        assertRefused(file, "its content is no catalog");
        new FileFrame("", "WCOJRELS", 2).write(file, out -> {});
        assertRefused(file, "newer format 2");
    }

    @Test
    void aSaveThatFailsLeavesTheOldFile() throws IOException {
        Path file = Files.copy(SAMPLE, folder.resolve("file"));
        Files.createDirectories(folder.resolve("file.tmp/in the way"));
        assertThatIOException().isThrownBy(() -> new Catalog().save(file));
        assertThat(file).hasSameBinaryContentAs(SAMPLE);
    }

    private static void assertRefused(Path file, String why) {
        assertThatIOException().isThrownBy(() -> Catalog.load(file)).withMessageContainingAll("saved catalog", why);
    }
}
