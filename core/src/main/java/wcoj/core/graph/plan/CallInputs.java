package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.SortedInts;

/**
 * The nodes that one call brings, in the form that the planner and the joins take.
 *
 * @param pattern the caller's, without the anchors that rule nothing out
 * @param anchors the host's ids of nodes that exist, sorted and distinct
 * @param tables the input tables that every match must be in, by the test that stands for each in the pattern
 */
public record CallInputs(Pattern pattern, List<int[]> anchors, Map<Condition, InputTable> tables) {
    /** {@code asTable} gives the table behind a test, if the join is to follow one. */
    public static CallInputs of(
            Snapshot snapshot,
            Pattern pattern,
            List<int[]> given,
            Function<Condition.Test, Optional<InputTable>> asTable) {
        List<int[]> anchors = given.stream()
                .map(ids -> SortedInts.distinct(
                        Arrays.stream(ids).filter(snapshot.nodes()::contains).toArray()))
                .toList();
        List<Condition> kept = Conjuncts.of(pattern.conditions());
        // An anchor of all nodes would only hide the pattern's symmetries from the planner.
        kept.removeIf(condition -> condition instanceof Condition.Anchor anchor
                && holdsAll(anchors.get(anchor.argument()), pattern.nodes().get(anchor.node()), snapshot));
        Map<Condition, InputTable> tables = new HashMap<>();
        for (Condition condition : kept) {
            if (condition instanceof Condition.Test test) {
                asTable.apply(test).ifPresent(table -> tables.put(test, table));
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
