package wcoj.mirror;

import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Values that are equal but not alike, or whose order depends on how they are held. */
final class AwkwardValues {
    private static final ZonedDateTime REPEATED = ZonedDateTime.parse("2021-10-31T02:30+02:00[Europe/Berlin]");

    static final List<Value> ALL = all();

    private AwkwardValues() {}

    private static List<Value> all() {
        List<Value> values = new ArrayList<>();
        for (String text : List.of("", "x", "é", "?", "😀", "ｱ", "\uD83D", "😀".repeat(40), "ｱ".repeat(300))) {
            values.add(Values.stringValue(text));
            values.add(Values.utf8Value(text));
            values.add(Values.of(new String[] {text}));
        }
        for (long integer : new long[] {
            0, 1, -1, 1L << 53, (1L << 53) + 1, -(1L << 53) - 1, 1L << 60, -(1L << 60), Long.MAX_VALUE, Long.MIN_VALUE
        }) {
            values.add(Values.of(integer));
            values.add(Values.of((double) integer));
            values.add(Values.of((float) integer));
            values.add(Values.of(new long[] {integer}));
            values.add(Values.of(new double[] {(double) integer}));
        }
        for (ZonedDateTime time : List.of(
                REPEATED,
                REPEATED.withLaterOffsetAtOverlap(),
                REPEATED.withFixedOffsetZone(),
                ZonedDateTime.parse("2021-10-31T00:30Z"),
                ZonedDateTime.parse("2021-10-31T00:30Z[UTC]"),
                ZonedDateTime.parse("2021-10-31T00:30Z[Etc/UTC]"),
                ZonedDateTime.parse("2021-10-31T06:00+05:30[Asia/Calcutta]"),
                ZonedDateTime.parse("2021-10-31T06:00+05:30[Asia/Kolkata]"),
                ZonedDateTime.parse("2021-10-30T18:30-06:00[Canada/Saskatchewan]"))) {
            values.add(Values.of(time));
            values.add(Values.of(new ZonedDateTime[] {time}));
        }
        List.of(
                        -0.0,
                        -0.0f,
                        0.1,
                        0.1f,
                        (byte) 1,
                        1,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        'x',
                        'ｱ',
                        true,
                        new double[] {-0.0},
                        new float[] {0.1f},
                        new double[] {Double.NaN},
                        new byte[] {1},
                        new char[] {'x'},
                        new long[0],
                        new String[0],
                        new boolean[0],
                        OffsetTime.parse("12:00+01:00"),
                        OffsetTime.parse("11:00Z"),
                        LocalDate.EPOCH,
                        Duration.ofDays(1),
                        Period.ofDays(1),
                        Values.pointValue(CoordinateReferenceSystem.CARTESIAN, 0.0, 1),
                        Values.pointValue(CoordinateReferenceSystem.CARTESIAN, -0.0, 1))
                .forEach(object -> values.add(object instanceof Value value ? value : Values.of(object)));
        return List.copyOf(values);
    }
}
