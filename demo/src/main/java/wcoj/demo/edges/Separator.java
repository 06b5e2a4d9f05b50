package wcoj.demo.edges;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What stands between the fields. The earlier ones are less likely to be part of a name, so they are tried first. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACE(' ');

    private static final int SAMPLE_LINES = 200;
    /** Comments, and the line in which Excel notes its separator. */
    private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//|sep=.$)");
    /** "#java" could as well be a node's name. */
    private static final Pattern HASHTAG = Pattern.compile("\\s*#\\p{L}\\w*[\\t;|,]");

    /** What a spreadsheet writes where a formula failed. It only looks like a comment. */
    private static final Pattern FAILED_CELL =
            Pattern.compile("#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\\?)(?=[\\s;|,]|$)");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern SPACED_WITH_DECIMAL_COMMA = Pattern.compile("\\s*([^\\s,]+\\s+){2,}-?\\d+,\\d+\\s*");

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    /** The first that splits at least half of the last lines, where no title can mislead. */
    static Separator of(List<String> lines) {
        List<String> sample = new ArrayList<>();
        for (int i = lines.size() - 1; i >= 0 && sample.size() < SAMPLE_LINES; i--) {
            String line = lines.get(i);
            if (!line.isBlank() && !isComment(line)) {
                sample.add(QUOTED.matcher(line).replaceAll("x").strip());
            }
        }
        for (Separator separator : values()) {
            if (2 * sample.stream().filter(separator::splits).count() >= sample.size()) {
                return separator;
            }
        }
        return SPACE;
    }

    private boolean splits(String line) {
        return line.indexOf(symbol) >= 0
                && !(this == COMMA && SPACED_WITH_DECIMAL_COMMA.matcher(line).matches());
    }

    /** The rows that are neither empty nor comments. Adds a note on the comments, for "#1,#2" may be meant as an edge. */
    List<Row> split(List<String> lines, List<String> notes) throws IOException {
        List<String> comments = lines.stream().filter(Separator::isComment).toList();
        if (!comments.isEmpty()) {
            String last = comments.get(comments.size() - 1);
            String earlier = comments.size() == 1 ? "" : ", as were " + (comments.size() - 1) + " before it";
            notes.add("line " + (lines.lastIndexOf(last) + 1) + ": left out as a comment" + earlier + ": " + last);
        }
        StringBuilder table = new StringBuilder();
        for (String line : lines) {
            if (!isComment(line)) {
                table.append(this == SPACE ? line.strip().replaceAll("\\s+", " ") : line);
            }
            table.append('\n');
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(symbol)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(table.toString(), format)) {
            for (CSVRecord record : parser) {
                List<String> fields = trimmed(record);
                if (!fields.isEmpty()) {
                    rows.add(new Row(line, fields));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException unclosed) {
            throw new EdgeListException(line, "a quote opens here and never closes");
        }
        return rows;
    }

    private static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt()
                && !HASHTAG.matcher(line).lookingAt()
                && !isFailedCell(line.stripLeading());
    }

    static boolean isFailedCell(String text) {
        return FAILED_CELL.matcher(text).lookingAt();
    }

    private static List<String> trimmed(CSVRecord record) {
        List<String> fields = record.stream().map(String::strip).toList();
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return fields.subList(0, width);
    }
}
