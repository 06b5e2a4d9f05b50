package wcoj.demo.edges;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import wcoj.demo.columns.Numeral;

/** The trimmed fields of one line, without the empty ones at its end. */
record Row(long line, List<String> fields) {
    private static final Pattern NUMBER = Pattern.compile("(?U)[-+]?\\d+([.,]\\d+)*([eE][-+]?\\d+)?");

    /** Empty where the row is shorter. */
    String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    boolean hasNumber(int column) {
        return NUMBER.matcher(field(column)).matches() || number(column).isPresent();
    }

    /** The field's value, if it is a number or an amount such as "€1,200". */
    Optional<Number> number(int column) {
        return Numeral.of(field(column)).flatMap(Numeral::likelyValue);
    }

    int width() {
        return fields.size();
    }

    /** The row without its first columns. */
    Row from(int column) {
        return new Row(line, fields.subList(Math.min(column, width()), width()));
    }

    static boolean areNumbers(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.hasNumber(column));
    }

    /** A remark about the row, with its line and its fields. */
    String describe(String remark) {
        return "line " + line + ": " + remark + ": " + String.join(" | ", fields);
    }

    EdgeListException error(String cause) {
        return new EdgeListException(describe(cause));
    }
}
