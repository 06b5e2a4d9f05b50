package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wcoj.core.graph.join.TupleList;
import wcoj.core.graph.plan.Conjuncts;
import wcoj.core.graph.plan.InputTable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.SortedInts;

/**
 * The nodes that one call brings, in the form that the planner and the joins take.
 *
 * @param pattern the caller's, without the anchors that rule nothing out
 * @param anchors the host's ids of nodes that exist, sorted and distinct
 * @param tables the {@link TupleList}s that every match must pass, by their conditions
 */
record CallInputs(Pattern pattern, List<int[]> anchors, Map<Condition, InputTable> tables) {
    static CallInputs of(Snapshot snapshot, Pattern pattern, Arguments arguments, Engine engine) {
        NodeSet existing = snapshot.nodes();
        List<int[]> anchors = arguments.anchors().stream()
                .map(ids -> SortedInts.distinct(
                        Arrays.stream(ids).filter(existing::contains).toArray()))
                .toList();
        List<Condition> kept = new ArrayList<>();
        Map<Condition, InputTable> tables = new HashMap<>();
        for (Condition condition : Conjuncts.of(pattern.conditions())) {
            // An anchor of all nodes would only hide the pattern's symmetries from the planner.
            if (condition instanceof Condition.Anchor anchor
                    && holdsAll(anchors.get(anchor.argument()), pattern.nodes().get(anchor.node()), snapshot)) {
                continue;
            }
            kept.add(condition);
            // A qdag finds all nodes at once, so there a list of tuples stays a test.
            if (condition instanceof Condition.Test test
                    && engine != Engine.QDAG
                    && arguments.tests().get(test.argument()) instanceof TupleList list) {
                list.asTable(test, existing).ifPresent(table -> tables.put(test, table));
            }
        }
        return new CallInputs(new Pattern(pattern.nodes(), pattern.edges(), kept), anchors, tables);
    }

    /** Whether an anchor has every node of the graph, or every node with one of the variable's labels. */
    private static boolean holdsAll(int[] anchor, Node variable, Snapshot snapshot) {
        return anchor.length == snapshot.nodes().size()
                || variable.labels().stream()
                        .map(snapshot::label)
                        .anyMatch(label -> label.size() <= anchor.length
                                && Arrays.stream(anchor).filter(label::contains).count() == label.size());
    }
}
