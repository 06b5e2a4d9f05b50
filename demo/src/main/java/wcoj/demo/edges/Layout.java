package wcoj.demo.edges;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where in a file the edges are: the index of their first row, and their columns. */
record Layout(int firstRow, int source, int type, int target) {
    static final int NO_COLUMN = -1;

    private static final int MOST_ROWS_ABOVE = 20;
    private static final String SUFFIX = "(node|vertex)?(id|name)?";
    private static final Pattern SOURCE =
            Pattern.compile("(source|src|from|start|origin|subject|sender|node1|id1)" + SUFFIX);
    private static final Pattern TARGET =
            Pattern.compile("(target|tgt|dst|dest|destination|to|end|object|receiver|recipient|node2|id2)" + SUFFIX);
    private static final Pattern TYPE =
            Pattern.compile("(rel|relation|relationship|edge)?(type|label)|relation|relationship|predicate");
    /** The words of payment files, which count where a header has none of the above. */
    private static final Pattern PAYER =
            Pattern.compile("(payer|debtor|originator|from|source|sender)(account)?(id|name)?|nameorig");

    private static final Pattern PAYEE = Pattern.compile(
            "(payee|creditor|beneficiary|to|target|destination|receiver|recipient)(account)?(id|name)?|namedest");
    private static final String ADVICE = "; give the file a header that names the columns source and target";
    private static final String HEADING_OR_EDGE = "cannot tell whether this is a heading or an edge" + ADVICE;

    static Layout of(List<Row> rows) {
        int above = Math.min(MOST_ROWS_ABOVE, rows.size());
        for (int i = 0; i < above; i++) {
            Optional<Layout> named = fromHeader(rows.get(i), i + 1);
            if (named.isPresent()) {
                return named.get();
            }
        }
        int margin = margin(rows);
        Layout guessed = guess(rows.stream().map(row -> row.from(margin)).toList(), above);
        return new Layout(
                guessed.firstRow,
                margin + guessed.source,
                guessed.type == NO_COLUMN ? NO_COLUMN : margin + guessed.type,
                margin + guessed.target);
    }

    /** The row with the columns' titles. It has no fields if there is none, or only a title of the whole file. */
    Row header(List<Row> rows) {
        return firstRow > 0 && rows.get(firstRow - 1).width() > Math.max(source, target)
                ? rows.get(firstRow - 1)
                : new Row(0, List.of());
    }

    /** How many columns on the left hold no data: empty ones, but for a title, or the rows' numbers under no title. */
    private static int margin(List<Row> rows) {
        List<Row> table = rows.stream().filter(row -> row.width() > 1).toList();
        int margin = table.stream()
                .mapToInt(row ->
                        (int) row.fields().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        return hasRowNumbers(table, margin) ? margin + 1 : margin;
    }

    /** As pandas and R save them. */
    private static boolean hasRowNumbers(List<Row> table, int column) {
        if (table.size() < 2
                || !table.get(0).field(column).isEmpty()
                || table.get(0).width() < column + 3) {
            return false;
        }
        int offset = table.get(1).field(column).equals("0") ? -1 : 0;
        return IntStream.range(1, table.size())
                .allMatch(i -> table.get(i).field(column).equals(Integer.toString(i + offset)));
    }

    private static Layout guess(List<Row> rows, int above) {
        // The later rows show what an edge looks like, and the first ones are judged by them.
        List<Row> body = rows.subList(Math.min(above, rows.size() / 2), rows.size());
        boolean typed = hasTypeInTheMiddle(rows, body);
        int target = typed ? 2 : 1;
        int first = 0;
        while (first < rows.size() && isHeading(rows, first, body, target)) {
            first++;
        }
        return new Layout(first, 0, typed ? 1 : NO_COLUMN, target);
    }

    private static Optional<Layout> fromHeader(Row header, int firstRow) {
        int source = column(header, SOURCE, PAYER);
        int target = column(header, TARGET, PAYEE);
        return source == NO_COLUMN || target == NO_COLUMN
                ? Optional.empty()
                : Optional.of(new Layout(firstRow, source, column(header, TYPE), target));
    }

    private static int column(Row header, Pattern names, Pattern otherwise) {
        int column = column(header, names);
        return column == NO_COLUMN ? column(header, otherwise) : column;
    }

    private static int column(Row header, Pattern names) {
        List<String> titles = header.fields().stream()
                .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|[^\\p{L}\\d]", ""))
                .toList();
        int[] columns = IntStream.range(0, titles.size())
                .filter(i -> names.matcher(titles.get(i)).matches())
                .toArray();
        if (columns.length > 1 && header.fields().stream().noneMatch(title -> title.contains(" "))) {
            throw header.error("columns " + (columns[0] + 1) + " and " + (columns[1] + 1)
                    + " have titles that mean the same; rename one");
        }
        return columns.length == 0 ? NO_COLUMN : columns[0];
    }

    /** Tells "source type target" from "source target weight": sources and targets share their names. */
    private static boolean hasTypeInTheMiddle(List<Row> rows, List<Row> body) {
        if (body.stream().allMatch(row -> row.width() < 3) || Row.areNumbers(body, 1) || overlap(rows, 0, 1)) {
            return false;
        }
        if (overlap(rows, 0, 2) || (Row.areNumbers(body, 0) && Row.areNumbers(body, 2))) {
            return true;
        }
        throw body.get(0).error("cannot tell whether the target is in the second or the third column" + ADVICE);
    }

    /** Whether a row near the top is a title, or a header in words that we do not know. */
    private static boolean isHeading(List<Row> rows, int index, List<Row> body, int target) {
        Row row = rows.get(index);
        if (row.hasNumber(0)) {
            return false;
        }
        if (row.width() <= 1 || (Row.areNumbers(body, 0) && !row.hasNumber(target))) {
            return true;
        }
        if (Row.areNumbers(body, 0)) {
            throw row.error(HEADING_OR_EDGE);
        }
        Set<String> ends = new HashSet<>(List.of(row.field(0), row.field(target)));
        boolean recurs = rows.subList(index + 1, rows.size()).stream()
                .anyMatch(other -> ends.contains(other.field(0)) || ends.contains(other.field(target)));
        if (recurs) {
            return false;
        }
        if (IntStream.range(0, row.width())
                .anyMatch(column -> Row.areNumbers(body, column) && !row.hasNumber(column))) {
            return true;
        }
        if (IntStream.range(0, row.width()).anyMatch(column -> Row.areNumbers(body, column))) {
            return false;
        }
        throw row.error(HEADING_OR_EDGE);
    }

    private static boolean overlap(List<Row> rows, int one, int other) {
        Set<String> names = new HashSet<>();
        rows.forEach(row -> names.add(row.field(one)));
        return rows.stream().anyMatch(row -> row.width() > other && names.contains(row.field(other)));
    }
}
