package wcoj.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.GraphDatabaseService;

/** Start steps give what a scan gives, and get it from an index. */
class Neo4jIndexTest {
    private static final int NODES = 2000;

    private static GraphDatabaseService database;

    @BeforeAll
    static void fill() {
        database = Neo4jServers.emptyDatabase("other0");
        for (String statement : List.of(
                "CREATE INDEX k FOR (n:`A``x`) ON (n.k)",
                "CREATE INDEX age FOR (n:P) ON (n.age)",
                "CREATE INDEX pair FOR (n:P) ON (n.k, n.parity)",
                "CREATE TEXT INDEX name FOR (n:P) ON (n.name)",
                "CREATE INDEX oddAge FOR (n:Odd) ON (n.age)",
                "CREATE INDEX oddWeight FOR ()-[r:ODD]-() ON (r.w)",
                "CREATE INDEX weight FOR ()-[r:R]-() ON (r.w)",
                "UNWIND range(1, " + NODES + ") AS k "
                        + "CREATE (n:P:`A``x` {k: k, age: k, parity: k % 2, name: 'n' + k})-[:R {k: k, w: k}]->(n)",
                "CALL db.awaitIndexes()")) {
            database.executeTransactionally(statement);
        }
    }

    @AfterAll
    static void dropIndexes() {
        List.of("k", "age", "pair", "name", "weight", "oddAge", "oddWeight")
                .forEach(index -> database.executeTransactionally("DROP INDEX " + index));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V()|.has('P', 'age', 7)",
                "V()|.has('P', 'age', 7.0)",
                "V()|.has('age', within(7, 7L, 8)).hasLabel('P')",
                "V()|.has('P', 'age', between(5, 9))",
                "V()|.has('P', 'age', gt(1995)).has('parity', 1)",
                "V()|.has('P', 'k', 7).has('parity', 1)",
                "V()|.has('P', 'name', 'n7')",
                "V()|.has('P', 'name', endingWith('n199'))",
                "V()|.has('A`x', 'k', lt(3))",
                "E()|.has('R', 'w', 7)",
                "E()|.has('R', 'w', lte(3))"
            })
    void seeks(String startAndTests) {
        String[] parts = startAndTests.split("\\|");
        try (WcojNeo4jGraph graph = WcojNeo4jGraph.open(database)) {
            // A predicate that comes first sees each element that the start step finds.
            List<Object> found = new ArrayList<>();
            P<Object> recording = P.test((k, unused) -> found.add(k), 0);
            GraphTraversal.Admin<?, ?> sought = Scripts.parse(graph.traversal(), "g." + parts[0] + parts[1]);
            sought.addStep(1, new HasStep<>(sought, new HasContainer("k", recording)));
            Traversal.Admin<?, ?> scanned =
                    Scripts.parse(graph.traversal(), "g." + parts[0] + ".limit(9999)" + parts[1]);

            assertThat(Scripts.bag(sought)).isNotEmpty().isEqualTo(Scripts.bag(scanned));
            assertThat(found).hasSizeBetween(1, 10);
        }
    }

    /** Gremlin rounds integers to floats, and the index tells the zeros apart. */
    @Test
    void awkwardNumbersAreFoundAsByAScan() {
        List<Number> numbers = List.of(
                0,
                0.0,
                -0.0,
                -0.0f,
                1,
                16777216f,
                16777217,
                16777217L,
                0x1p53,
                (1L << 53) + 1,
                0x1p60,
                1L << 60,
                0.1,
                0.1f,
                Double.NaN,
                Double.NEGATIVE_INFINITY);
        try (WcojNeo4jGraph graph = WcojNeo4jGraph.open(database)) {
            GraphTraversalSource g = graph.traversal();
            numbers.forEach(number -> g.addV("Odd")
                    .property("age", number)
                    .as("v")
                    .addE("ODD")
                    .to("v")
                    .property("w", number)
                    .iterate());
            graph.tx().commit();
            for (Number number : numbers) {
                for (P<?> test : List.of(P.eq(number), P.within(number, 0, "x"), P.gte(number), P.lte(number))) {
                    assertThat(g.V().has("Odd", "age", test).toList())
                            .as("%s", test)
                            .containsExactlyInAnyOrderElementsOf(g.V().hasLabel("Odd")
                                    .limit(NODES)
                                    .has("age", test)
                                    .toList());
                    assertThat(g.E().has("ODD", "w", test).toList())
                            .as("%s", test)
                            .containsExactlyInAnyOrderElementsOf(g.E().hasLabel("ODD")
                                    .limit(NODES)
                                    .has("w", test)
                                    .toList());
                }
            }
        }
    }
}
