package wcoj.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table whose columns line up in a terminal too. Numbers are set to the right. */
public final class Table {
    private final List<List<String>> lines = new ArrayList<>();

    public Table(String... titles) {
        this(List.of(titles));
    }

    public Table(List<String> titles) {
        lines.add(titles);
    }

    /** Returns the row as text, for showing progress. */
    public String add(Object... cells) {
        return add(List.of(cells));
    }

    public String add(List<?> cells) {
        List<String> line = cells.stream()
                .map(cell -> cell instanceof Long || cell instanceof Integer
                        ? String.format(Locale.ROOT, "%,d", ((Number) cell).longValue())
                        : cell.toString())
                .toList();
        lines.add(line);
        return String.join(" | ", line);
    }

    boolean isEmpty() {
        return lines.size() == 1;
    }

    @Override
    public String toString() {
        List<List<String>> columns =
                IntStream.range(0, lines.get(0).size()).mapToObj(this::column).toList();
        return IntStream.rangeClosed(0, lines.size())
                .mapToObj(i ->
                        columns.stream().map(column -> column.get(i)).collect(Collectors.joining(" | ", "| ", " |\n")))
                .collect(Collectors.joining());
    }

    /** The padded cells of a column, with the rule under its title. */
    private List<String> column(int index) {
        List<String> cells = lines.stream().map(line -> line.get(index)).toList();
        int width = cells.stream().mapToInt(String::length).reduce(3, Math::max);
        boolean numeric = cells.stream().skip(1).allMatch(cell -> cell.matches("-|>?\\d.*"));
        List<String> padded = new ArrayList<>();
        for (String cell : cells) {
            String padding = " ".repeat(width - cell.length());
            padded.add(numeric ? padding + cell : cell + padding);
        }
        padded.add(1, "-".repeat(width - 1) + (numeric ? ":" : "-"));
        return padded;
    }
}
