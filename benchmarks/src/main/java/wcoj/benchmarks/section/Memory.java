package wcoj.benchmarks.section;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.core.relation.dictionary.Dictionary;

/** The size of the mirror, and of the dictionary that holds TinkerGraph's string ids. */
final class Memory {
    private static final List<String> GRAPHS = List.of("soc-Slashdot0902", "com-dblp", "ego-Twitter-undirected");

    private Memory() {}

    static void measure(Run run) throws IOException {
        mirror(run);
        if (run.choices.hasGraph(Run.TYPED_GRAPH)) {
            dictionary(run);
        }
    }

    private static void dictionary(Run run) throws IOException {
        Graph graph = run.graph(Run.TYPED_GRAPH);
        Table table = new Table("Strings", "Count", "Raw UTF-8", "Dictionary", "Ratio");
        for (String prefix : List.of("", "http://www.wikidata.org/entity/")) {
            List<String> names = graph.nodes().stream()
                    .map(node -> prefix + node.properties().get("id"))
                    .toList();
            Dictionary dictionary = new Dictionary();
            List<Integer> ids = names.stream().map(dictionary::add).toList();
            if (!ids.stream().map(dictionary::string).toList().equals(names)) {
                run.report.fail("the dictionary gave other strings back");
            }
            long raw = names.stream()
                    .mapToLong(name -> name.getBytes(UTF_8).length)
                    .sum();
            run.report.progress(table.add(
                    prefix.isEmpty() ? "Wikidata ids" : "The same as URIs",
                    names.size(),
                    raw,
                    dictionary.bytes(),
                    Figure.ratio(dictionary.bytes(), raw)));
        }
        run.report.table("Bytes for the node names of " + graph.name() + ". The dictionary maps both ways.", table);
    }

    private static void mirror(Run run) throws IOException {
        Table table = new Table("Graph", "Nodes", "Relationships", "Mirror", "Neo4j's relationship store");
        List<Figure> sizes = new ArrayList<>();
        for (String name : run.graphsOr(GRAPHS)) {
            Graph graph = run.data.graph(name).shuffled();
            int edges = graph.edges().size();
            try (Database database = run.stores.open(graph)) {
                database.rebuild();
                run.report.check(name, database.status("relationships"), "the file", Optional.of((long) edges));
                Figure size = Figure.ratio(database.mirrorBytes(), edges);
                sizes.add(size);
                run.report.progress(table.add(
                        name,
                        graph.nodes().size(),
                        edges,
                        size,
                        Figure.ratio(database.relationshipStoreBytes(), edges)));
            }
        }
        run.report.table("Bytes per relationship in shuffled order, with ids and labels, without caches.", table);
        run.report.targets(new Targets().atMost(12, "Bytes per relationship, worst case", sizes, Figure::greatest));
    }
}
