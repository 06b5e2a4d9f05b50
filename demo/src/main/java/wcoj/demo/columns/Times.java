package wcoj.demo.columns;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wcoj.demo.columns.Conventions.DateOrder;

/** Reads a date, a time of day or both: "2025-03-04T09:30Z", "4.3.25 9:30", "Tue, March 4th, 2025 at 9:30 pm". */
final class Times {
    private static final Pattern CLOCK =
            Pattern.compile("(?:^|(?<=\\d)t|,? at |[, ]+)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
                    + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)? ?(?:(?<half>[ap])\\.? ?m\\.?|uhr|h)?"
                    + " ?(?<utc>z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?$");
    /** Weekdays, and the endings and particles in "4th of March" and "4 de marzo". */
    private static final Pattern FILLER = Pattern.compile(
            "^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\b[., ]*|(?<=\\d)(st|nd|rd|th|er)\\b| (of|de)(?= )|( ?г)?\\.$|[日일]$");

    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,4}|\\p{L}+)(?:[-/.,年년] ?| |\\., )(\\d\\d?|\\p{L}+)(?:[-/.,月월] ?| |\\., )(\\d{1,4})");
    private static final Map<String, Integer> MONTHS = monthNames();
    /** The year 69 is 2069, and 70 is 1970. */
    private static final int PIVOT_YEAR = 70;

    private Times() {}

    /**
     * A {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} or {@code ZonedDateTime}. The order counts only where
     * the text leaves it open: 2025-03-04 and 4 March 2025 are the same day in each.
     */
    static Optional<Temporal> read(String text, DateOrder order) {
        String plain = Cell.plain(text).toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(plain);
        try {
            if (!clock.find()) {
                return date(plain, order).map(Temporal.class::cast);
            }
            LocalTime time = time(clock);
            String offset = clock.group("offset");
            boolean local = offset == null && clock.group("utc") == null;
            if (clock.start() == 0) {
                return local ? Optional.of(time) : Optional.empty();
            }
            return date(plain.substring(0, clock.start()), order)
                    .map(date -> local
                            ? date.atTime(time)
                            : date.atTime(time).atZone(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset)));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        String second = clock.group("second");
        String fraction = clock.group("fraction");
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                second == null ? 0 : Integer.parseInt(second),
                fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
    }

    private static Optional<LocalDate> date(String text, DateOrder order) {
        Matcher date = DATE.matcher(FILLER.matcher(text).replaceAll(""));
        if (!date.matches()) {
            return Optional.empty();
        }
        String first = date.group(1);
        String second = date.group(2);
        String third = date.group(3);
        if (!isNumber(first)) {
            return date(third, first, second);
        }
        if (first.length() == 4) {
            return date(first, second, third);
        }
        return switch (isNumber(second) ? order : DateOrder.DMY) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> date(first, second, third);
        };
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        if (!isNumber(day) || day.length() > 2 || year.length() % 2 != 0) {
            return Optional.empty();
        }
        int number = Integer.parseInt(year);
        int century = year.length() == 4 ? 0 : number < PIVOT_YEAR ? 2000 : 1900;
        return Optional.of(LocalDate.of(
                century + number,
                isNumber(month) ? Integer.parseInt(month) : MONTHS.getOrDefault(month, 0),
                Integer.parseInt(day)));
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "ru")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return months;
    }
}
