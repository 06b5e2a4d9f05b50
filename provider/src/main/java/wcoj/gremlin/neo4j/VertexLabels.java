package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/**
 * A vertex has one label and a node any number. A node's labels are sorted and joined by {@code ::}, and a node without
 * any has TinkerPop's default, {@code vertex}.
 */
final class VertexLabels {
    private static final String SEPARATOR = "::";

    private VertexLabels() {}

    static String of(Node node) {
        List<String> names = new ArrayList<>(1);
        node.getLabels().forEach(label -> names.add(label.name()));
        Collections.sort(names);
        return names.isEmpty() ? Vertex.DEFAULT_LABEL : String.join(SEPARATOR, names);
    }

    static Label[] split(String label) {
        if (label.equals(Vertex.DEFAULT_LABEL)) {
            return new Label[0];
        }
        List<String> names = List.of(label.split(SEPARATOR, -1));
        return (names.contains("") ? List.of(label) : names)
                .stream().map(Label::label).toArray(Label[]::new);
    }

    /** Whether just the nodes with the Neo4j label of this name {@linkplain #has have} it. */
    static boolean isPlain(String label) {
        return !label.isEmpty() && !label.equals(Vertex.DEFAULT_LABEL) && !label.contains(SEPARATOR);
    }

    /** Whether the label is the node's own, or names only labels that are among the node's. */
    static boolean has(Node node, String label) {
        if (isPlain(label)) {
            return node.hasLabel(Label.label(label));
        }
        Label[] parts = label.equals(Vertex.DEFAULT_LABEL) ? new Label[] {Label.label(label)} : split(label);
        return !label.isEmpty()
                && (of(node).equals(label) || Arrays.stream(parts).allMatch(node::hasLabel));
    }
}
