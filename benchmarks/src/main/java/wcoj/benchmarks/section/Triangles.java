package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import wcoj.benchmarks.data.KnownCounts;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Trial.Sample;

/** SNAP's triangle figures for the graphs with loops, which an undirected pattern must get right. */
final class Triangles {
    private static final List<String> GRAPHS =
            List.of("email-Eu-core", "cit-HepTh", "ca-AstroPh", "soc-Slashdot0902", "ego-Twitter-undirected");
    private static final String TRIPLES = """
            MATCH (a)-[:E]-(b)-[:E]-(c)-[:E]-(a) WHERE id(a) < id(b) AND id(b) < id(c)
            WITH DISTINCT a, b, c RETURN count(*) AS triples""";

    private Triangles() {}

    static void measure(Run run) throws IOException {
        Table table = new Table("Graph", "Published", "wcoj", "First run");
        for (String name : run.graphsOr(GRAPHS)) {
            for (long published : KnownCounts.of(name, "triples").stream().toList()) {
                try (Database database = run.stores.open(run.graph(name))) {
                    Sample sample = database.value(
                                    "CALL wcoj.run($query, {}, $config) YIELD row RETURN row.triples",
                                    Map.of("query", TRIPLES, "config", Run.ON_INDEX))
                            .run(Run.PATIENCE_MILLIS)
                            .orElseThrow();
                    run.report.check(name, sample.answer(), "SNAP", KnownCounts.of(name, "triples"));
                    run.report.progress(table.add(name, published, sample.answer(), Figure.of(sample.millis())));
                }
            }
        }
        run.report.table("Triples of nodes that are all joined, in either direction.", table);
    }
}
