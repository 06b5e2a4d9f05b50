package wcoj.procedures.watch;

import java.util.function.BiFunction;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.Store;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.RowMap;
import wcoj.procedures.watch.log.CountedRow;
import wcoj.procedures.watch.log.ValueCodec;
import wcoj.procedures.watch.pattern.StandingQuery;

/** Turns stored rows into the maps that a caller gets, in which a node or a relationship is its element id. */
final class Rows {
    private final String[] columns;
    private final ValueCodec.Entities entities;

    Rows(StandingQuery query, Store store) {
        columns = query.columns().toArray(String[]::new);
        entities = (entity, id) -> Values.of(store.elementId(entity, id));
    }

    static String changeOf(CountedRow row) {
        return row.isAdded() ? "added" : "removed";
    }

    /** One result for each copy of the row from the {@code first} on. The function gets the map and the copy's number. */
    <T> Cursor<T> copiesOf(CountedRow row, long first, BiFunction<MapValue, Long, T> result) {
        if (first >= row.copies()) {
            return Cursor.empty();
        }
        MapValue map = new RowMap(columns, row.values(columns.length, entities));
        long[] next = {first};
        return Cursor.of(() -> next[0] < row.copies() ? result.apply(map, next[0]++) : null, () -> {});
    }
}
