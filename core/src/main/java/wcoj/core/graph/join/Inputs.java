package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.plan.EdgeView;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.OverlaidTries;
import wcoj.core.structure.trie.SortedInts;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * What all threads of one join read.
 *
 * @param anchors sorted, distinct, and in the numbers of the tries
 * @param views the filtered views that were materialised. Any other view is read as its stored relation, and its
 *     filters are then {@linkplain #checksOf checked} in the search
 * @param tables the input tables in the numbers of the tries: sorted, with their columns in the order of the search
 */
public record Inputs(
        Tries tries,
        List<Arguments.Predicate> tests,
        List<int[]> anchors,
        Map<EdgeView, EdgeTrie> views,
        Map<Condition, Tuples> tables) {
    /** The anchors of the arguments must be nodes that exist. Nothing is materialised yet. */
    public static Inputs of(Tries tries, Arguments arguments) {
        List<int[]> anchors = arguments.anchors().stream()
                .map(ids -> SortedInts.distinct(
                        Arrays.stream(ids).map(tries::fromHost).toArray()))
                .toList();
        return new Inputs(tries, arguments.tests(), anchors, Map.of(), Map.of());
    }

    /** The tries, for a caller that runs only on cached arrays. */
    public CachedTries arrays() {
        return (CachedTries) tries;
    }

    /** A view's lists, for a caller that runs only on cached arrays. */
    public AdjacencyArray adjacency(EdgeView view) {
        return views.get(view) instanceof AdjacencyArray own ? own : arrays().adjacency(view.relation());
    }

    /** As {@link Tries#cursor}. */
    public TrieCursor cursor(EdgeView view) {
        EdgeTrie own = views.get(view);
        return own != null ? own.cursor() : tries.cursor(view.relation());
    }

    /** As {@link Tries#sources}. */
    SortedKeys sources(EdgeView view) {
        EdgeTrie own = views.get(view);
        return own != null ? own.sources() : tries.sources(view.relation());
    }

    /** Null unless the view is held in a hash table. */
    @Nullable
    HashedEdges hashed(EdgeView view) {
        EdgeTrie own = views.get(view);
        if (own == null && tries instanceof OverlaidTries overlaid) {
            own = overlaid.relations().get(view.relation());
        }
        return own instanceof HashedEdges hashed ? hashed : null;
    }

    /** The conditions to check after a stage: its own, and the filters of its view unless that is materialised. */
    List<Condition> checksOf(SearchPlan.Stage stage) {
        List<Condition> checks = new ArrayList<>();
        if (stage.operator() instanceof SearchPlan.BindEdge bind && !views.containsKey(bind.view())) {
            checks.addAll(bind.view().filters());
        }
        checks.addAll(stage.checks());
        return checks;
    }
}
