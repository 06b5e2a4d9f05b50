package wcoj.mirror;

import java.util.SortedSet;
import java.util.TreeSet;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenRead;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.view.View;

/** A graph as text, once from Neo4j's public API and once from a mirror. */
@SuppressWarnings("removal")
final class Facts {
    private Facts() {}

    static SortedSet<String> of(Transaction tx) {
        SortedSet<String> facts = new TreeSet<>();
        for (Node node : tx.getAllNodes()) {
            facts.add("(" + node.getId() + ")");
            node.getLabels().forEach(label -> facts.add("(" + node.getId() + ":" + label.name() + ")"));
        }
        for (Relationship edge : tx.getAllRelationships()) {
            facts.add(edge(edge.getId(), edge.getStartNodeId(), edge.getType().name(), edge.getEndNodeId()));
        }
        return facts;
    }

    static SortedSet<String> of(View view) {
        SortedSet<String> facts = new TreeSet<>();
        Snapshot snapshot = view.snapshot();
        TokenRead tokens = ((KernelCaller) view.caller()).kernel().tokenRead();
        snapshot.nodes().forEach(node -> facts.add("(" + node + ")"));
        for (int label : snapshot.labels()) {
            snapshot.label(label).forEach(node -> facts.add("(" + node + ":" + tokens.labelGetName(label) + ")"));
        }
        snapshot.forEachEdge((id, source, type, target) ->
                facts.add(edge(id, source, tokens.relationshipTypeGetName(type), target)));
        return facts;
    }

    static int id(org.neo4j.graphdb.Entity entity) {
        return (int) entity.getId();
    }

    private static String edge(long id, long source, String type, long target) {
        return "(" + source + ")-[" + id + ":" + type + "]->(" + target + ")";
    }
}
