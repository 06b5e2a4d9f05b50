package wcoj.mirror.column;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.openjdk.jol.info.GraphLayout;
import wcoj.mirror.Writes;

public class ColumnTest {
    private static final int IDS = 5 * Page.SIZE;

    @Test
    void agreesWithAMapAndLeavesOldVersionsAlone() {
        Random random = new Random(6);
        Writes writes = new Writes(6);
        List<Column> columns = new ArrayList<>(List.of(Column.EMPTY));
        List<Map<Integer, Value>> models = new ArrayList<>(List.of(Map.of()));
        for (int version = 0; version < 25; version++) {
            Int2ObjectMap<Value> updates = new Int2ObjectOpenHashMap<>();
            for (int i = random.nextInt(1 + version * version * 4); i >= 0; i--) {
                updates.put(random.nextInt(IDS), random.nextInt(3) == 0 ? Values.NO_VALUE : Values.of(writes.value()));
            }
            Map<Integer, Value> model = new HashMap<>(models.get(version));
            model.putAll(updates);
            models.add(model);
            columns.add(columns.get(version).with(updates));
        }
        for (int version = 0; version < columns.size(); version++) {
            for (int id = 0; id <= IDS; id++) {
                assertHolds(columns.get(version), id, models.get(version).getOrDefault(id, Values.NO_VALUE));
            }
        }
    }

    @Test
    void keepsTheEdgesOfEachNumberType() {
        Object[] numbers = {
            Integer.MIN_VALUE, Integer.MAX_VALUE + 1L, Long.MIN_VALUE, -0.0, Double.NaN, Float.NEGATIVE_INFINITY
        };
        for (Object number : numbers) {
            assertHolds(filled(1, id -> number), 0, Values.of(number));
        }
    }

    @Test
    void reportsItsSizeAndIsSmall() {
        assertSize(id -> (long) id, 5.2);
        assertSize(id -> id * 0.5, 9.2);
        assertSize(id -> "country " + id % 5, 5.8);
        assertSize(id -> "name " + id, 90);
        assertSize(LocalDate::ofEpochDay, 60);
    }

    private static void assertSize(IntFunction<Object> values, double bytesPerId) {
        Column column = filled(IDS, values);
        assertThat(column.bytes())
                .isCloseTo(GraphLayout.parseInstance(column).totalSize(), Percentage.withPercentage(10))
                .isLessThan((long) (bytesPerId * IDS));
    }

    private static Column filled(int count, IntFunction<Object> values) {
        Column.Editor editor = new Column.Editor(Column.EMPTY);
        for (int id = 0; id < count; id++) {
            editor.set(id, Values.of(values.apply(id)));
        }
        return editor.finish();
    }

    public static void assertHolds(Property property, int id, Value expected) {
        Object actual = property.value(id).asObject();
        assertThat(actual).as("the value of %d", id).isEqualTo(expected.asObject());
        assertThat(property.kind(id)).isEqualTo(Property.Kind.of(expected));
        if (property.kind(id) == Property.Kind.LONG) {
            assertThat(property.longValue(id)).isEqualTo(((NumberValue) expected).longValue());
        } else if (property.kind(id) == Property.Kind.DOUBLE) {
            assertThat((Object) property.doubleValue(id)).isEqualTo(((NumberValue) expected).doubleValue());
        }
    }
}
