package wcoj.demo.edges;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import wcoj.demo.columns.Cell;
import wcoj.demo.columns.Column;
import wcoj.demo.columns.Conventions;

/** Finds the columns beside source, type and target, and names them. */
final class Properties {
    private Properties() {}

    /** {@code header} has no fields if the file has no header. */
    static List<Column> read(Row header, List<Row> table, Layout layout, Separator separator, Conventions conventions) {
        // An unquoted 1,234.50 is two fields, and moves all that follow it.
        boolean valuesMaySplit = header.width() > 0 && (separator == Separator.COMMA || separator == Separator.SPACE);
        Optional<Row> split = table.stream()
                .filter(row -> valuesMaySplit && row.width() > header.width())
                .findFirst();
        int width = table.stream().mapToInt(Row::width).max().orElse(0);
        Set<String> keys = new HashSet<>();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            int index = i;
            if (index == layout.source()
                    || index == layout.type()
                    || index == layout.target()
                    || table.stream().allMatch(row -> row.field(index).isEmpty())) {
                continue;
            }
            String key = key(header.field(index), index + 1, keys);
            List<Cell> cells = table.stream()
                    .map(row -> new Cell(row.line(), row.field(index)))
                    .toList();
            columns.add(
                    split.isPresent()
                            ? Column.unclear(
                                    key,
                                    cells,
                                    "line " + split.get().line()
                                            + " has more fields than the header; put quotes around a value that holds the separator, or give each column a title")
                            : Column.read(key, cells, conventions));
        }
        return columns;
    }

    /** A key that Cypher takes without backticks: "Amount paid (EUR)" becomes Amount_paid. */
    private static String key(String title, int number, Set<String> taken) {
        String key = title.replaceAll("\\(.*\\)|\\[.*]", "")
                .replaceAll("[^\\p{L}\\p{M}\\d]+", "_")
                .replaceAll("^_|_$", "");
        if (key.isEmpty()) {
            key = "column" + number;
        } else if (!Character.isLetter(key.codePointAt(0))) {
            key = "_" + key;
        }
        while (!taken.add(key)) {
            key += "_" + number;
        }
        return key;
    }
}
