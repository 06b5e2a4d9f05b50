package wcoj.demo.edges;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The edges of a text file, in its order.
 *
 * @param reading how the file was understood, so that its owner can notice a wrong guess
 */
public record EdgeList(List<Edge> edges, String reading) {
    private static final String DEFAULT_TYPE = "E";

    /** An edge between two named nodes. */
    public record Edge(String source, String type, String target) {}

    /** Reads a file, or throws an {@link EdgeListException} that names the line and the cause. */
    public static EdgeList read(Path file) throws IOException {
        Text text = Text.decode(Files.readAllBytes(file));
        Separator separator = Separator.of(text.lines());
        List<Row> rows = separator.split(text.lines());
        if (rows.isEmpty()) {
            throw new EdgeListException("the file has no edges");
        }
        Layout layout = Layout.of(rows);
        List<Row> table = rows.subList(layout.firstRow(), rows.size());
        if (table.isEmpty()) {
            throw rows.get(rows.size() - 1).error("the file ends here with no edge, which needs a source and a target");
        }
        List<String> heading = layout.firstRow() == 0
                ? List.of()
                : rows.get(layout.firstRow() - 1).fields();
        List<Edge> edges = new ArrayList<>();
        for (Row row : table) {
            // Files that were joined end to end repeat their header.
            if (!row.fields().equals(heading)) {
                edges.add(edge(row, layout));
            }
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
        return new EdgeList(edges, reading);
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
