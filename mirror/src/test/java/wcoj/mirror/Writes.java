package wcoj.mirror;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Seeded changes of every kind, to a multigraph with loops. */
public final class Writes {
    static final RelationshipType R = RelationshipType.withName("R");
    static final RelationshipType S = RelationshipType.withName("S");
    static final String KEY = "p";

    private final Random random;

    public Writes(long seed) {
        random = new Random(seed);
    }

    /** Joins new nodes by random relationships of type R. */
    static void graph(Transaction tx, int nodeCount, int edgeCount) {
        Random random = new Random(edgeCount);
        Node[] nodes = new Node[nodeCount];
        for (int i = 0; i < nodeCount; i++) {
            nodes[i] = tx.createNode();
        }
        for (int i = 0; i < edgeCount; i++) {
            nodes[random.nextInt(nodeCount)].createRelationshipTo(nodes[random.nextInt(nodeCount)], R);
        }
    }

    void some(Transaction tx) {
        List<Node> nodes = new ArrayList<>(tx.getAllNodes().stream().toList());
        for (int i = 1 + random.nextInt(20); i > 0; i--) {
            if (nodes.size() < 4 || random.nextInt(8) == 0) {
                nodes.add(tx.createNode(label()));
            } else {
                change(pick(nodes), nodes);
            }
        }
    }

    private void change(Node node, List<Node> nodes) {
        List<Relationship> edges = node.getRelationships().stream().toList();
        switch (random.nextInt(edges.isEmpty() ? 8 : 12)) {
            case 0 -> node.addLabel(label());
            case 1 -> node.removeLabel(label());
            case 2 -> node.setProperty(KEY, value());
            case 3 -> node.removeProperty(KEY);
            case 4 -> {
                edges.forEach(Relationship::delete);
                node.delete();
                nodes.remove(node);
            }
            case 5, 6 -> node.createRelationshipTo(pick(nodes), random.nextBoolean() ? R : S);
            case 7 -> node.createRelationshipTo(pick(nodes), R).setProperty(KEY, value());
            case 8 -> pick(edges).delete();
            case 9 -> pick(edges).removeProperty(KEY);
            default -> pick(edges).setProperty(KEY, value());
        }
    }

    public Object value() {
        return switch (random.nextInt(12)) {
            case 0 -> random.nextLong();
            case 1 -> random.nextInt();
            case 2 -> (short) random.nextInt();
            case 3 -> (byte) random.nextInt();
            case 4 -> random.nextDouble();
            case 5 -> random.nextFloat();
            case 6 -> random.nextBoolean();
            case 7 -> "tëxt " + random.nextInt(3);
            case 8 -> LocalDate.ofEpochDay(random.nextInt(1000));
            case 9 -> new long[] {random.nextInt(3)};
            default -> (long) random.nextInt(100);
        };
    }

    private Label label() {
        return Label.label("L" + random.nextInt(4));
    }

    private <T> T pick(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
