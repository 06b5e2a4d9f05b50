package wcoj.demo.edges;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the rows that a spreadsheet puts around its data: units below the header, and totals at the end. A row is left
 * out only if its cells cannot be an edge's two nodes, and either way the file's owner is told.
 */
final class Margins {
    private static final Pattern TOTAL = Pattern.compile("(?iU)((grand |sub-? ?)?(totals?|sum)|average|mean|count"
            + "|summe|gesamt\\w*|totale|totaal|total g[eé]n[eé]ral|somme|suma|summa|razem|celkem|toplam"
            + "|итого?|всего|сумма|разом|[合总總小][计計]|합계|총계)\\W*(\\(.*\\))?");

    /** What stands in a cell that has nothing to say, or a unit in brackets. */
    private static final Pattern NO_NAME = Pattern.compile("\\p{Pd}*|\\(.*\\)|\\[.*]");

    private static final int MOST_TOTALS = 5;

    /** Totals are often rounded. */
    private static final double TOLERANCE = 0.005;

    private final Layout layout;
    private final List<String> notes;

    Margins(Layout layout, List<String> notes) {
        this.layout = layout;
        this.notes = notes;
    }

    /** How many of the last rows look like totals. These would mislead the search for the layout. */
    static int countTotals(List<Row> rows) {
        int end = rows.size();
        while (end > 2 && rows.size() - end < MOST_TOTALS && isTotal(rows.get(end - 1), rows.subList(0, end - 1))) {
            end--;
        }
        return rows.size() - end;
    }

    /** Whether the row below the header, which {@code others} follow, is an edge and not their units. */
    boolean keepsFirst(Row row, List<Row> others) {
        if (others.isEmpty() || IntStream.range(0, row.width()).anyMatch(row::hasNumber)) {
            return true;
        }
        if (!canBeNode(row, layout.source(), others) && !canBeNode(row, layout.target(), others)) {
            notes.add(row.describe("left out as a row of units"));
            return false;
        }
        if (!recurs(row.field(layout.source()), others)
                && !recurs(row.field(layout.target()), others)
                && IntStream.range(0, row.width()).anyMatch(column -> Row.areNumbers(others, column))) {
            notes.add(row.describe("kept as an edge, though it may be a row of units"));
        }
        return true;
    }

    /** Whether a row that looks like the totals of {@code others} is an edge all the same, as "Total,Shell,5" is. */
    boolean keepsLast(Row row, List<Row> others) {
        boolean source = canBeNode(row, layout.source(), others);
        boolean target = canBeNode(row, layout.target(), others);
        boolean sourceRecurs = recurs(row.field(layout.source()), others);
        if (source && target) {
            if (isLabelled(row) && !sourceRecurs) {
                notes.add(row.describe("kept as an edge, though it may be a row of totals"));
            }
            return true;
        }
        // An edge that has lost one end is an error, whatever its numbers add up to.
        if (!isLabelled(row) && (sourceRecurs || recurs(row.field(layout.target()), others))) {
            return true;
        }
        notes.add(row.describe("left out as a row of totals"));
        return false;
    }

    /** A node's name is known from other rows, or is like theirs: a number among numbers, or a word among words. */
    private boolean canBeNode(Row row, int column, List<Row> others) {
        String name = row.field(column);
        if (recurs(name, others)) {
            return true;
        }
        if (NO_NAME.matcher(name).matches()) {
            return false;
        }
        return row.hasNumber(column)
                ? others.stream().anyMatch(other -> other.hasNumber(column))
                : !Row.areNumbers(others, column);
    }

    private boolean recurs(String name, List<Row> others) {
        return !name.isEmpty()
                && others.stream()
                        .anyMatch(other ->
                                name.equals(other.field(layout.source())) || name.equals(other.field(layout.target())));
    }

    /** It says so, or else it has an empty cell, and a number that is the sum of its column. */
    private static boolean isTotal(Row row, List<Row> above) {
        return isLabelled(row)
                || (row.fields().contains("")
                        && IntStream.range(0, row.width()).anyMatch(column -> isSum(row, column, above)));
    }

    private static boolean isLabelled(Row row) {
        return row.fields().stream()
                .filter(field -> !field.isEmpty())
                .limit(1)
                .anyMatch(field -> TOTAL.matcher(field).matches());
    }

    private static boolean isSum(Row row, int column, List<Row> above) {
        double sum = above.stream().mapToDouble(other -> number(other, column)).sum();
        return sum != 0 && Math.abs(number(row, column) - sum) <= TOLERANCE * Math.abs(sum);
    }

    private static double number(Row row, int column) {
        return row.number(column).orElse(0).doubleValue();
    }
}
