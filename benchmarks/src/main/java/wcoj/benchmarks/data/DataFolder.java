package wcoj.benchmarks.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import wcoj.benchmarks.data.Graph.Edge;
import wcoj.benchmarks.data.Graph.Node;

/** The folder of public data whose layout docs/benchmarks.md describes. */
public record DataFolder(Path root) {
    /** The names of the columns after source, type and target. */
    private static final Map<String, List<String>> EXTRA_COLUMNS = Map.of(
            "CollegeMsg", List.of("time"),
            "amlsim-cycles", List.of("amount", "time"),
            "finbench-transfers", List.of("amount", "time"),
            "soc-sign-bitcoin-otc", List.of("rating", "time"),
            "soc-sign-bitcoin-alpha", List.of("rating", "time"),
            "openflights-routes", List.of("km", "airline", "stops", "codeshare"));

    public Path graphFile(String name) {
        return root.resolve("graphs").resolve(name + ".tsv.gz");
    }

    /** An edge list. Nodes are numbered as they first appear, and keep their name as the property {@code id}. */
    public Graph graph(String name) throws IOException {
        return edgeList(
                name,
                EXTRA_COLUMNS.getOrDefault(name, List.of()),
                DataFolder::value,
                id -> new Node(List.of(Graph.LABEL), Map.of("id", value(id))));
    }

    /** The graph that a stage starts from. Its nodes' names stay strings, and its columns are floats. */
    public Graph graph(Stage stage) throws IOException {
        if (stage.graph().equals(Stage.EMPTY)) {
            return new Graph(Stage.EMPTY, List.of(), List.of());
        }
        return edgeList(
                stage.graph(),
                stage.columns(),
                Double::valueOf,
                key -> new Node(List.of(Stage.LABEL), Map.of(Stage.KEY, key)));
    }

    private Graph edgeList(
            String name, List<String> columns, Function<String, Object> value, Function<String, Node> node)
            throws IOException {
        Map<String, Integer> ids = new LinkedHashMap<>();
        List<Edge> edges = new ArrayList<>();
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(graphFile(name))), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] fields = line.split("\t", -1);
                if (fields.length < 3 + columns.size()) {
                    throw new IOException(graphFile(name) + ", line " + (edges.size() + 1) + ": too few columns");
                }
                Map<String, Object> properties = new HashMap<>();
                for (int i = 0; i < columns.size(); i++) {
                    if (!fields[3 + i].isEmpty()) {
                        properties.put(columns.get(i), value.apply(fields[3 + i]));
                    }
                }
                int source = ids.computeIfAbsent(fields[0], key -> ids.size());
                int target = ids.computeIfAbsent(fields[2], key -> ids.size());
                edges.add(new Edge(source, fields[1].intern(), target, Map.copyOf(properties)));
            }
        }
        return new Graph(name, ids.keySet().stream().map(node).toList(), edges);
    }

    private static Object value(String text) {
        if (text.matches("-?\\d+")) {
            return Long.valueOf(text);
        }
        return text.matches("-?\\d+\\.\\d+") ? Double.valueOf(text) : text;
    }

    /** A scale of LSQB: A.csv lists nodes, and A_fooBar_B.csv relationships of the type FOO_BAR. */
    public Graph lsqb(String scale) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(root.resolve("lsqb").resolve(scale))) {
            files = all.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList();
        }
        Map<String, Integer> ids = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        for (Path file : files) {
            String[] name = file.getFileName().toString().replace(".csv", "").split("_", -1);
            List<String> lines = Files.readAllLines(file);
            for (String line : lines.subList(1, lines.size())) {
                String[] fields = line.split("\\|", -1);
                int source = lsqbNode(name[0], fields[0], ids, nodes);
                if (name.length == 3) {
                    String type = name[1].replaceAll("\\p{Lu}", "_$0").toUpperCase(Locale.ROOT);
                    edges.add(new Edge(source, type, lsqbNode(name[2], fields[1], ids, nodes), Map.of()));
                }
            }
        }
        return new Graph(scale, nodes, edges);
    }

    private static int lsqbNode(String label, String id, Map<String, Integer> ids, List<Node> nodes) {
        return ids.computeIfAbsent(label + id, key -> {
            boolean message = label.equals("Post") || label.equals("Comment");
            nodes.add(new Node(message ? List.of(label, "Message") : List.of(label), Map.of("id", value(id))));
            return nodes.size() - 1;
        });
    }

    public String lsqbQuery(String name) throws IOException {
        return Files.readString(root.resolve("lsqb").resolve("queries").resolve(name + ".cypher"));
    }

    /** The shapes of the Wikidata Graph Pattern Benchmark, which have no types yet. */
    public List<Shape> wgpbShapes() throws IOException {
        return Files.readAllLines(root.resolve("wgpb-shapes.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("\t", 2))
                .map(fields -> Shape.parse(fields[0], fields[1]))
                .toList();
    }
}
