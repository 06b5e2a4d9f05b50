package wcoj.demo;

import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Writes a graph in ordinary transactions, which the mirror follows as it would any others. */
final class Loader implements AutoCloseable {
    private static final int RELATIONSHIPS_PER_COMMIT = 100_000;

    private final GraphDatabaseService database;
    private final PrintStream out;
    private final Map<Object, String> elementIds = new HashMap<>();
    private Transaction transaction;
    private int relationships;

    Loader(GraphDatabaseService database, PrintStream out) {
        this.database = database;
        this.out = out;
        transaction = database.beginTx();
    }

    /** Creates the node that a key stands for. */
    Node node(Object key, String label) {
        Node node = transaction.createNode(Label.label(label));
        elementIds.put(key, node.getElementId());
        return node;
    }

    /** Joins the nodes of two keys that {@link #node} has seen. */
    Relationship relate(Object source, String type, Object target) {
        if (relationships > 0 && relationships % RELATIONSHIPS_PER_COMMIT == 0) {
            transaction.commit();
            transaction = database.beginTx();
            out.printf("  %,d relationships%n", relationships);
        }
        relationships++;
        return transaction
                .getNodeByElementId(elementIds.get(source))
                .createRelationshipTo(
                        transaction.getNodeByElementId(elementIds.get(target)), RelationshipType.withName(type));
    }

    /** Commits, and waits until the mirror is ready. */
    void finish() {
        transaction.commit();
        database.executeTransactionally("CALL wcoj.await()");
        out.printf("Loaded %,d nodes and %,d relationships.%n", elementIds.size(), relationships);
    }

    @Override
    public void close() {
        transaction.close();
    }
}
