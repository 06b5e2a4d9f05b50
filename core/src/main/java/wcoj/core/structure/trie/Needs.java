package wcoj.core.structure.trie;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import wcoj.core.pattern.Relation;

/** What a plan reads from its {@link Tries}, so that a cache can have it ready. The planner fills it. */
public final class Needs {
    private final Map<Relation, Boolean> relations = new LinkedHashMap<>();
    private final Set<Integer> labels = new TreeSet<>();
    private boolean allNodes;

    public void addRelation(Relation relation, boolean withIds) {
        relations.merge(relation, withIds, Boolean::logicalOr);
    }

    public void addLabels(Set<Integer> more) {
        labels.addAll(more);
    }

    public void addAllNodes() {
        allNodes = true;
    }

    /** Each relation, and whether the ids of its edges are read. */
    public Map<Relation, Boolean> relations() {
        return Collections.unmodifiableMap(relations);
    }

    public Set<Integer> labels() {
        return Collections.unmodifiableSet(labels);
    }

    public boolean allNodes() {
        return allNodes;
    }
}
