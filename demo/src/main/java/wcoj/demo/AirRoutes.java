package wcoj.demo;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.as;

import java.io.PrintStream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;

/** The tour on the air routes that TinkerPop ships. */
final class AirRoutes {
    private AirRoutes() {}

    /** Returns whether wcoj and the host always agreed. */
    static boolean tour(GraphDatabaseService database, PrintStream out) {
        out.println("Loading the world's air routes.");
        load(database, out);
        Comparison comparison = new Comparison(database, "code", out);
        comparison.pattern("Round trips of three flights", "(a)-[:route]->(b)-[:route]->(c)-[:route]->(a)");
        comparison.pattern(
                "Round trips of four flights from Santiago de Chile",
                "(a:airport {code: 'SCL'})-[:route]->(b)-[:route]->(c)-[:route]->(d)-[:route]->(a)");
        comparison.query("The airports on most round trips of long flights", """
                MATCH (a)-[x:route]->(b)-[y:route]->(c)-[z:route]->(a)
                WHERE x.dist > 2000 AND y.dist > 2000 AND z.dist > 2000
                RETURN a.code AS airport, count(*) AS trips ORDER BY trips DESC, airport LIMIT 3""");
        comparison.traversal(
                "In Gremlin, on the same database: round trips of three flights from Santiago",
                """
                g.V().has("airport", "code", "SCL").match(
                    as("a").out("route").as("b"),
                    as("b").out("route").as("c"),
                    as("c").out("route").as("a"))""",
                g -> g.V().has("airport", "code", "SCL")
                        .match(
                                as("a").out("route").as("b"),
                                as("b").out("route").as("c"),
                                as("c").out("route").as("a")));
        return comparison.agreed();
    }

    static void load(GraphDatabaseService database, PrintStream out) {
        try (TinkerGraph graph = TinkerFactory.createAirRoutes();
                Loader loader = new Loader(database, out)) {
            graph.vertices().forEachRemaining(vertex -> copy(vertex, loader.node(vertex.id(), vertex.label())));
            graph.edges()
                    .forEachRemaining(edge -> copy(
                            edge,
                            loader.relate(
                                    edge.outVertex().id(),
                                    edge.label(),
                                    edge.inVertex().id())));
            loader.finish();
        }
    }

    private static void copy(Element from, Entity to) {
        from.properties().forEachRemaining(property -> to.setProperty(property.key(), property.value()));
    }
}
