package wcoj.demo.edges;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wcoj.demo.columns.Column;
import wcoj.demo.columns.Conventions;

/**
 * The edges of a text file, in its order.
 *
 * @param columns the further columns, each with a cell for every edge
 * @param reading how the file was understood, so that its owner can notice a wrong guess
 * @param notes what else was assumed: an encoding, and what became of each row that was left out or is in doubt
 */
public record EdgeList(List<Edge> edges, List<Column> columns, String reading, List<String> notes) {
    private static final String DEFAULT_TYPE = "E";
    private static final int SAMPLE_NAMES = 3;

    /** An edge between two named nodes. */
    public record Edge(String source, String type, String target) {}

    /** Reads a file, or throws an {@link EdgeListException} that names the line and the cause. */
    public static EdgeList read(Path file, Conventions conventions) throws IOException {
        Text text = Text.decode(Files.readAllBytes(file));
        Separator separator = Separator.of(text.lines());
        List<String> notes = new ArrayList<>();
        List<Row> rows = separator.split(text.lines(), notes);
        if (rows.isEmpty()) {
            throw new EdgeListException("the file has no edges");
        }
        int end = rows.size() - Margins.countTotals(rows);
        Layout layout = Layout.of(rows.subList(0, end));
        List<Row> table = table(rows, layout, end, notes);
        if (table.isEmpty()) {
            throw rows.get(rows.size() - 1).error("the file ends here with no edge, which needs a source and a target");
        }
        List<Edge> edges = table.stream().map(row -> edge(row, layout)).toList();
        if (text.isGuessed()) {
            notes.add(0, guessedEncoding(text, edges));
        }
        String reading = String.format(
                Locale.ROOT,
                "%s, %s-separated, from line %d, source in column %d, %s, target in column %d",
                text.charset(),
                separator.name().toLowerCase(Locale.ROOT),
                table.get(0).line(),
                layout.source() + 1,
                layout.type() == Layout.NO_COLUMN ? "type " + DEFAULT_TYPE : "type in column " + (layout.type() + 1),
                layout.target() + 1);
        return new EdgeList(
                edges, Properties.read(layout.header(rows), table, layout, separator, conventions), reading, notes);
    }

    /** The rows that are edges. Those from {@code end} on look like totals. */
    private static List<Row> table(List<Row> rows, Layout layout, int end, List<String> notes) {
        List<Row> headings = rows.subList(0, layout.firstRow());
        headings.forEach(row -> notes.add(row.describe("left out as a heading")));
        List<Row> table = new ArrayList<>();
        for (Row row : rows.subList(layout.firstRow(), end)) {
            // Files that were joined end to end repeat their header.
            if (!headings.isEmpty()
                    && row.fields().equals(headings.get(headings.size() - 1).fields())) {
                notes.add(row.describe("left out as a repeated heading"));
            } else {
                table.add(row);
            }
        }
        Margins margins = new Margins(layout, notes);
        if (!headings.isEmpty()
                && !table.isEmpty()
                && !margins.keepsFirst(table.get(0), table.subList(1, table.size()))) {
            table.remove(0);
        }
        List<Row> last = rows.subList(end, rows.size()).stream()
                .filter(row -> margins.keepsLast(row, table))
                .toList();
        table.addAll(last);
        return table;
    }

    private static String guessedEncoding(Text text, List<Edge> edges) {
        String names = edges.stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.type(), edge.target()))
                .filter(name -> name.chars().anyMatch(c -> c > 0x7F))
                .distinct()
                .limit(SAMPLE_NAMES)
                .collect(Collectors.joining(", "));
        return "the file is not Unicode, and " + text.charset() + " is a guess"
                + (names.isEmpty() ? "" : "; if these names are garbled, save it as UTF-8: " + names);
    }

    private static Edge edge(Row row, Layout layout) {
        return new Edge(
                required(row, layout.source(), "source"),
                layout.type() == Layout.NO_COLUMN ? DEFAULT_TYPE : required(row, layout.type(), "type"),
                required(row, layout.target(), "target"));
    }

    private static String required(Row row, int column, String role) {
        String field = row.field(column);
        if (field.isEmpty()) {
            throw row.error("there is no " + role + " in column " + (column + 1));
        }
        if (Separator.isFailedCell(field)) {
            throw row.error("the " + role + " is a spreadsheet's error");
        }
        return field;
    }
}
