package wcoj.demo.columns;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import wcoj.demo.columns.Column.Kind;
import wcoj.demo.columns.Conventions.DateOrder;
import wcoj.demo.columns.Conventions.DecimalMark;

/** Tries each convention on a whole column. Where two fit and give different values, it takes neither. */
final class ColumnReader {
    /** This many cells decide whether a column holds times, numbers or text. */
    private static final int SAMPLE = 100;
    /** Digits that are no quantity: 007, or an account number of twenty digits. */
    private static final Pattern CODE = Pattern.compile("0\\d+|\\d{19,}");

    private final String key;
    private final List<Cell> cells;
    private final List<Cell> filled;

    /** What one convention makes of each filled cell. {@code option} selects it on the command line. */
    private record Attempt(String option, List<Optional<?>> values) {
        long misses() {
            return values.stream().filter(Optional::isEmpty).count();
        }

        Object value(int index) {
            return values.get(index).orElseThrow();
        }
    }

    ColumnReader(String key, List<Cell> cells) {
        this.key = key;
        this.cells = cells;
        filled = cells.stream().filter(cell -> !cell.isMissing()).toList();
    }

    Column read(Conventions conventions) {
        if (mostly(ColumnReader::anyTime)) {
            return choose(conventions.dateOrders().stream().map(this::asTimes).toList(), "a date or time", this::times);
        }
        Optional<Cell> code = filled.stream()
                .filter(cell -> CODE.matcher(cell.text()).matches())
                .findFirst();
        if (code.isEmpty() && mostly(text -> Numeral.of(text).flatMap(Numeral::likelyValue))) {
            return choose(
                    conventions.decimalMarks().stream().map(this::asNumbers).toList(), "a number", this::numbers);
        }
        String reason = code.map(cell -> ", because " + cell.quoted() + " looks like a code")
                .orElse("");
        return column(Kind.TEXT, filled.stream().map(Cell::text).toList(), "text" + reason);
    }

    private static Optional<?> anyTime(String text) {
        return Arrays.stream(DateOrder.values())
                .flatMap(order -> Times.read(text, order).stream())
                .findFirst();
    }

    private Attempt asTimes(DateOrder order) {
        return attempt("--dates " + order, text -> Times.read(text, order));
    }

    private Attempt asNumbers(DecimalMark mark) {
        return attempt("--decimal " + mark, text -> Numeral.of(text).flatMap(numeral -> numeral.value(mark)));
    }

    /** A column of numbers with a few slips is still one of numbers. As text, "9" would be more than "10". */
    private boolean mostly(Function<String, Optional<?>> reader) {
        List<Cell> sample = filled.subList(0, Math.min(SAMPLE, filled.size()));
        return 2
                        * sample.stream()
                                .filter(cell -> reader.apply(cell.text()).isPresent())
                                .count()
                > sample.size();
    }

    private Attempt attempt(String option, Function<String, Optional<?>> reader) {
        return new Attempt(
                option.toLowerCase(Locale.ROOT),
                filled.stream().map(Cell::text).map(reader).toList());
    }

    private Column choose(List<Attempt> attempts, String what, Function<List<Object>, Column> finish) {
        Attempt best =
                attempts.stream().min(Comparator.comparingLong(Attempt::misses)).orElseThrow();
        if (best.misses() > 0) {
            Cell odd = filled.get(best.values().indexOf(Optional.empty()));
            String manner = attempts.size() == 1 ? " under " + best.option() : " like the others";
            return Column.unclear(key, cells, odd.quoted() + " is not " + what + manner + "; mend or empty the cell");
        }
        for (Attempt other : attempts) {
            if (other.misses() == 0 && !other.values().equals(best.values())) {
                return ambiguous(best, other);
            }
        }
        return finish.apply(
                best.values().stream().<Object>map(Optional::orElseThrow).toList());
    }

    private Column ambiguous(Attempt one, Attempt other) {
        int at = IntStream.range(0, filled.size())
                .filter(i -> !one.value(i).equals(other.value(i)))
                .findFirst()
                .orElseThrow();
        return Column.unclear(
                key,
                cells,
                "cannot tell whether %s is %s (%s) or %s (%s); give one of these options"
                        .formatted(
                                filled.get(at).quoted(), one.value(at), one.option(), other.value(at), other.option()));
    }

    private Column numbers(List<Object> values) {
        List<String> units = filled.stream()
                .flatMap(cell -> Numeral.of(cell.text()).stream())
                .map(Numeral::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        Kind kind = units.isEmpty() ? Kind.NUMBER : Kind.AMOUNT;
        String unit = units.isEmpty()
                ? ""
                : " in " + String.join(" and ", units) + (units.size() > 1 ? ", NOT converted" : "");
        // One type for all, or Cypher would divide some of them as integers.
        return values.stream().allMatch(Long.class::isInstance)
                ? column(kind, values, "whole numbers" + unit)
                : column(
                        kind,
                        values.stream()
                                .map(value -> ((Number) value).doubleValue())
                                .toList(),
                        "numbers" + unit);
    }

    /** Cypher orders only times of one type, so a bare date among dates with times becomes its midnight. */
    private Column times(List<Object> read) {
        List<Object> values = read.stream().anyMatch(LocalDateTime.class::isInstance)
                ? read.stream()
                        .map(value -> value instanceof LocalDate date ? date.atStartOfDay() : value)
                        .toList()
                : read;
        Object first = values.get(0);
        for (int i = 0; i < values.size(); i++) {
            if (!first.getClass().isInstance(values.get(i))) {
                return Column.unclear(
                        key,
                        cells,
                        "%s and %s cannot be compared; give both a date, and both or neither a zone"
                                .formatted(filled.get(0).quoted(), filled.get(i).quoted()));
            }
        }
        String type = first instanceof LocalDate
                ? "dates"
                : first instanceof LocalTime
                        ? "times of day"
                        : first instanceof ZonedDateTime ? "dates with times and zones" : "dates with local times";
        return column(Kind.TIME, values, type);
    }

    private Column column(Kind kind, List<?> ofFilled, String type) {
        Iterator<?> next = ofFilled.iterator();
        List<Optional<?>> values = new ArrayList<>();
        cells.forEach(cell -> values.add(cell.isMissing() ? Optional.empty() : Optional.of(next.next())));
        String example = kind == Kind.TEXT ? "" : "; \"" + filled.get(0).text() + "\" is " + ofFilled.get(0);
        int missing = cells.size() - filled.size();
        return new Column(
                key,
                kind,
                cells,
                values,
                type + example + (missing == 0 ? "" : "; no value in " + missing + " of " + cells.size() + " rows"));
    }
}
