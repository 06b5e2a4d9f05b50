package wcoj.it.random;

import java.time.LocalDate;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;

/** A value that a shortcut is likely to compare in another way than Neo4j, and how Cypher writes it. */
record AwkwardValue(String literal, Object value) {
    /** UTF-16 puts the characters from U+10000 on before U+E000 to U+FFFF, and UTF-8 puts them after. */
    static final List<AwkwardValue> STRINGS = Stream.of(
                    "😀", "ｱ", "x", "\ud7ff", "\ue000", "𐀀", "x😀", "xｱ", "é", "", "😀".repeat(40), "ｱ".repeat(60))
            .map(text -> new AwkwardValue("'" + text + "'", text))
            .toList();

    /** The zeros are equal, and yet -0.0 is less than the others. */
    static final List<AwkwardValue> ZEROS = numbers(0.0, -0.0, 0L, -0.0, 1L, 1.0, Double.NaN, -1.5);

    static final List<AwkwardValue> NUMBERS = numbers(
            0L,
            -0.0,
            0.0,
            Double.NaN,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            (1L << 53) - 1,
            1L << 53,
            (1L << 53) + 1,
            0x1p53,
            0x1p53 + 2,
            -(1L << 53) - 1,
            -0x1p53);

    /** Most are one instant in several zones. */
    static final List<AwkwardValue> TEMPORALS = List.of(
            dateTime("2020-06-01T12:00Z"),
            dateTime("2020-06-01T14:00+02:00"),
            dateTime("2020-06-01T14:00+02:00[Europe/Berlin]"),
            dateTime("2020-06-01T14:00+02:00[Europe/Paris]"),
            dateTime("2020-06-01T07:00-05:00"),
            dateTime("2020-06-01T13:00+02:00"),
            time("12:00Z"),
            time("14:00+02:00"),
            time("00:30+02:00"),
            new AwkwardValue("date('2020-06-01')", LocalDate.of(2020, 6, 1)));

    static final List<AwkwardValue> ALL =
            Stream.of(STRINGS, ZEROS, NUMBERS, TEMPORALS).flatMap(List::stream).toList();

    private static List<AwkwardValue> numbers(Object... numbers) {
        return Stream.of(numbers)
                .map(number -> new AwkwardValue(number.toString(), number))
                .toList();
    }

    private static AwkwardValue dateTime(String text) {
        return new AwkwardValue("datetime('" + text + "')", ZonedDateTime.parse(text));
    }

    private static AwkwardValue time(String text) {
        return new AwkwardValue("time('" + text + "')", OffsetTime.parse(text));
    }
}
