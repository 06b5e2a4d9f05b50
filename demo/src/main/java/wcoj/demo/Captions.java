package wcoj.demo;

import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wcoj.demo.columns.Column;
import wcoj.demo.columns.Column.Kind;

/** The columns of an edge list that look like an amount and a time, and their cells as the file spells them. */
final class Captions {
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)amount|amt|^(sum|value|total|share|weight)|betrag|montant|import[eo]|valor");
    private static final Pattern TIME = Pattern.compile("(?i)time|date|^(at|ts|day|step|when)$");
    private static final Pattern IDENTIFIER = Pattern.compile("(?i:(^|_)(id|no|nr|number|ref))$|I[dD]$");

    private final List<Column> amount;

    /** A date or an instant, and then a time of day, as far as the file has them. */
    final List<Column> time;

    Captions(List<Column> columns) {
        amount = first(
                columns,
                List.of(
                        column -> column.kind() != Kind.TIME && !has(column, TIME) && has(column, AMOUNT),
                        column -> column.kind() == Kind.AMOUNT,
                        column -> column.kind() == Kind.NUMBER && !has(column, TIME) && !has(column, IDENTIFIER)));
        List<Column> when = first(
                columns,
                List.of(
                        column -> column.kind() == Kind.TIME && !isClock(column),
                        column -> has(column, TIME) && !isClock(column)));
        time = Stream.concat(when.stream(), first(columns, List.of(Captions::isClock)).stream())
                .toList();
    }

    /** The first column that passes the earliest test, or none. */
    private static List<Column> first(List<Column> columns, List<Predicate<Column>> tests) {
        return tests.stream()
                .flatMap(test -> columns.stream().filter(test))
                .limit(1)
                .toList();
    }

    private static boolean has(Column column, Pattern title) {
        return title.matcher(column.key()).find();
    }

    static boolean isClock(Column column) {
        return column.values().stream().flatMap(Optional::stream).limit(1).anyMatch(LocalTime.class::isInstance);
    }

    String amountOf(int row) {
        return text(amount, row);
    }

    String timeOf(int row) {
        return text(time, row);
    }

    private static String text(List<Column> columns, int row) {
        return columns.stream().map(column -> column.cells().get(row).text()).collect(Collectors.joining(" "));
    }
}
