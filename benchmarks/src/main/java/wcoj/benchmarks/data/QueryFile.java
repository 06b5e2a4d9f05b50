package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wcoj.benchmarks.data.Stage.Statement;

/** Reads a file of statements that set up graphs, and of queries to time. The head of published.cypher has the format. */
public final class QueryFile {
    private static final String HEADING = "// query:";
    private static final String GRAPH = ":graph ";
    private static final String PARAM = ":param ";
    private static final String NO_PARAMETERS = "{}";
    private static final String KEY_INDEX = "CREATE INDEX FOR (n:" + Stage.LABEL + ") ON (n." + Stage.KEY + ")";
    private static final Set<String> NOTES = Set.of("order", "bag", "free", "config");

    private final List<Stage> stages = new ArrayList<>();
    private final List<Statement> setup = new ArrayList<>();
    private final List<TimedQuery> queries = new ArrayList<>();

    /** The name of the current graph and then its columns. Empty before the first. */
    private List<String> graph = List.of();

    private String parameters = NO_PARAMETERS;

    private QueryFile() {}

    /** The stages of a file that is kept beside this class. */
    public static List<Stage> bundled(String name) {
        return parse(Resource.text(QueryFile.class, name + ".cypher"));
    }

    static List<Stage> parse(String text) {
        QueryFile file = new QueryFile();
        String heading = "";
        List<String> lines = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith(HEADING)) {
                requireFinished(lines);
                heading = line.substring(HEADING.length()).strip();
            } else if (line.endsWith(";") && !line.startsWith("//")) {
                lines.add(line.substring(0, line.length() - 1));
                file.add(heading, String.join("\n", lines).strip());
                heading = "";
                lines.clear();
            } else if (!line.isEmpty() && !line.startsWith("//")) {
                lines.add(line);
            }
        }
        requireFinished(lines);
        file.endStage();
        return List.copyOf(file.stages);
    }

    private static void requireFinished(List<String> lines) {
        if (!lines.isEmpty()) {
            throw new IllegalArgumentException("No semicolon ends the statement " + lines.get(0));
        }
    }

    private void add(String heading, String statement) {
        if (statement.startsWith(GRAPH)) {
            endStage();
            graph = List.of(statement.substring(GRAPH.length()).strip().split("\\s+"));
            setup.clear();
            if (!graph.get(0).equals(Stage.EMPTY)) {
                setup.add(new Statement(KEY_INDEX, NO_PARAMETERS));
            }
        } else if (statement.startsWith(PARAM)) {
            parameters = statement.substring(PARAM.length()).strip();
        } else if (graph.isEmpty()) {
            throw new IllegalArgumentException("No :graph comes before the statement " + statement);
        } else if (heading.isEmpty()) {
            endStage();
            setup.add(new Statement(statement, parameters));
        } else {
            queries.add(query(heading, new Statement(statement, parameters)));
        }
    }

    private void endStage() {
        if (!queries.isEmpty()) {
            stages.add(
                    new Stage(graph.get(0), graph.subList(1, graph.size()), List.copyOf(setup), List.copyOf(queries)));
            queries.clear();
        }
    }

    /** From a heading such as "shared-4 | order: n, zone | bag: names". */
    private static TimedQuery query(String heading, Statement statement) {
        List<String> parts = List.of(heading.split("\\s*\\|\\s*"));
        Map<String, List<String>> notes = new HashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            String[] note = part.split("\\s*:\\s*", 2);
            if (note.length != 2 || !NOTES.contains(note[0])) {
                throw new IllegalArgumentException("Expected order:, bag:, free: or config: in the heading " + heading);
            }
            notes.put(note[0], List.of(note[1].split("\\s*,\\s*")));
        }
        return new TimedQuery(
                parts.get(0),
                statement,
                notes.getOrDefault("order", List.of()),
                notes.getOrDefault("bag", List.of()),
                notes.getOrDefault("free", List.of()),
                notes.getOrDefault("config", List.of()));
    }
}
