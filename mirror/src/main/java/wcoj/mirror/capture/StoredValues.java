package wcoj.mirror.capture;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import org.neo4j.values.storable.DateTimeArray;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.StringArray;
import org.neo4j.values.storable.StringValue;
import org.neo4j.values.storable.TimeZones;
import org.neo4j.values.storable.UTF8StringValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.VirtualValues;

/** A transaction holds a value as it was given, and the store gives it back in a form of its own. */
final class StoredValues {
    private StoredValues() {}

    /**
     * The value that a read of the store will give after the commit. Strings become UTF-8, in which half a surrogate
     * pair is a question mark, and time zones get their current names.
     */
    static Value of(Value written) {
        if (written instanceof StringValue text && !(written instanceof UTF8StringValue)) {
            return Values.of(text.stringValue());
        }
        if (written instanceof StringArray array && array.intSize() > 0) {
            // By way of a list, because an array holds Java strings or UTF-8 values, by release.
            return VirtualValues.list(Arrays.stream((String[]) written.asObjectCopy())
                            .map(Values::of)
                            .toArray(Value[]::new))
                    .toStorableArray();
        }
        if (written instanceof DateTimeValue) {
            return Values.of(renamed((ZonedDateTime) written.asObjectCopy()));
        }
        if (written instanceof DateTimeArray) {
            return Values.dateTimeArray(Arrays.stream((ZonedDateTime[]) written.asObjectCopy())
                    .map(StoredValues::renamed)
                    .toArray(ZonedDateTime[]::new));
        }
        return written;
    }

    private static ZonedDateTime renamed(ZonedDateTime time) {
        return time.getZone() instanceof ZoneOffset
                ? time
                : time.withZoneSameInstant(
                        ZoneId.of(TimeZones.map(TimeZones.map(time.getZone().getId()))));
    }
}
