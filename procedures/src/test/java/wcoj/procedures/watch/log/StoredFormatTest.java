package wcoj.procedures.watch.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.core.store.index.IndexFile;
import wcoj.mirror.column.Column;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.Store;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Source;
import wcoj.procedures.syntax.Syntax;

/** The files under {@code version-1} were written by the first release that had watches, and must open for ever. */
class StoredFormatTest {
    private static final Store.Identity IDENTITY =
            new Store.Identity(9, new IndexFile.Identity("store".getBytes(UTF_8), "9".getBytes(UTF_8)));

    private static final AnyValue[] ROW = {
        Values.NO_VALUE,
        Values.FALSE,
        Values.TRUE,
        Values.longValue(-7),
        Values.doubleValue(2.5),
        Values.of("é😀"),
        Values.byteArray(new byte[] {1, 2}),
        VirtualValues.list(VirtualValues.node(3), VirtualValues.relationship(4)),
        VirtualValues.map(new String[] {"k"}, new AnyValue[] {Values.TRUE}),
        Values.pointValue(CoordinateReferenceSystem.WGS_84, 1, 2),
        Values.of(LocalDate.parse("2024-02-29")),
        Values.of(LocalTime.parse("09:30")),
        Values.of(OffsetTime.parse("09:30+02:00")),
        Values.of(LocalDateTime.parse("1960-01-01T00:00:00.5")),
        Values.of(ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Berlin]")),
        DurationValue.duration(1, 2, 3, 4)
    };

    private static final Definition DEFINITION = new Definition(
            42,
            "rings",
            "(a)-[r]->(a) WHERE r.at > $since + duration('P7D')",
            MatchMode.DIFFERENT_NODES,
            true,
            VirtualValues.map(
                    new String[] {"$since + duration('P7D')"},
                    new AnyValue[] {Values.of(LocalDate.parse("2024-01-08"))}));

    private static final PropertyName PROPERTY = new PropertyName(Entity.RELATIONSHIP, "at");

    @TempDir
    Path folder;

    @Test
    void version1Opens() throws Exception {
        try (Stream<Path> files =
                Files.list(Path.of(getClass().getResource("version-1").toURI()))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        assertHoldsTheExample();
    }

    @Test
    void whatIsWrittenTodayOpens() throws IOException {
        writeExample(folder);
        assertHoldsTheExample();
    }

    /** Whichever byte is wrong, or however short the file, a read gives nothing or just what was written. */
    @Test
    void noDamageGivesAWrongChange() throws IOException {
        ChangeLog log = writeExample(folder);
        Path file = log.files().findFirst().orElseThrow();
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            Files.write(file, damaged);
            assertThat(log.read(0)).as("byte %d flipped", at).isNull();
            Files.write(file, Arrays.copyOf(whole, at));
            assertThat(log.read(0)).as("%d bytes left", at).isNull();
        }
        Files.write(file, whole);
        assertThat(log.read(0)).hasSize(2);
    }

    static ChangeLog writeExample(Path directory) throws IOException {
        WatchFiles files = new WatchFiles(directory);
        files.writeDefinitions(List.of(DEFINITION));
        ChangeLog log = new Retention(directory, 1 << 20).newLog(42);
        for (int transaction = 8; transaction <= 9; transaction++) {
            RowBag rows = new RowBag(bytes -> {});
            rows.add(ROW, transaction == 8 ? 3 : -1);
            log.append(transaction, rows.rows());
        }
        files.writeCheckpoint(IDENTITY, Map.of(42L, log));
        Column.Editor column = new Column.Editor(Column.EMPTY);
        column.set(4, Values.longValue(5));
        column.set(2000, Values.longArray(new long[] {6}));
        files.writeProperties(IDENTITY, Map.of(PROPERTY, column.finish()));
        return log;
    }

    private void assertHoldsTheExample() throws IOException {
        WatchFiles files = new WatchFiles(folder);
        assertThat(files.readDefinitions()).containsExactly(DEFINITION);
        List<AnyValue> constants = new ArrayList<>();
        Syntax.of(new Source("MATCH " + DEFINITION.query() + " RETURN a"))
                .query()
                .matchClauses()
                .get(0)
                .conditions()
                .forEach(condition -> constants.add(
                        DEFINITION.valueOf(Expressions.operands(condition).get(1))));
        assertThat(constants).containsExactly(Values.of(LocalDate.parse("2024-01-08")));

        ChangeLog log =
                files.readCheckpoint(IDENTITY, new Retention(folder, 1 << 20)).get(42L);
        assertThat(List.of(log.earliest(), log.current())).containsExactly(new Position(42, 0), new Position(42, 4));
        List<Block> blocks = log.read(0);
        assertThat(blocks)
                .extracting(block ->
                        List.of(block.first(), block.transaction(), block.rows().get(0).count))
                .containsExactly(List.of(0L, 8L, 3L), List.of(3L, 9L, -1L));
        assertThat(blocks)
                .allSatisfy(block -> assertThat(block.rows().get(0).values(ROW.length, ValueCodec.REFERENCES))
                        .isEqualTo(ROW));

        Column column = files.readProperties(IDENTITY, 1 << 20).get(PROPERTY);
        assertThat(List.of(column.value(4), column.value(5), column.value(2000)))
                .containsExactly(Values.longValue(5), Values.NO_VALUE, Values.longArray(new long[] {6}));
    }
}
