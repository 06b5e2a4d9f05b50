package wcoj.core.graph.join;

import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.cache.EdgeTuples;
import wcoj.core.graph.cache.FilteredArrays;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.EdgeView;
import wcoj.core.graph.plan.InputTable;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.VariableSet;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Variables;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * Builds what a plan reads besides the stored relations: its filtered {@link EdgeView}s and its {@link InputTable}s.
 * They live for one query, in that query's memory.
 *
 * <p>Beside cached arrays a view becomes arrays too, since the kernels join those fastest. Beside anything else it
 * becomes a hash table, whose cost does not grow with the graph's nodes.
 */
public final class Materialiser {
    /** A view with more edges than this is not materialised, so that a query's memory stays bounded. */
    private static final int MAX_HASHED_EDGES = 1 << 20;

    /** The same for arrays, which take a quarter of the bytes to build. */
    private static final int MAX_ARRAY_EDGES = 1 << 22;

    /** A tuple in growing arrays, and what sorting it takes. */
    private static final int BYTES_PER_EDGE = 6 * Integer.BYTES;

    /** Memory is charged ahead for so many edges at a time. */
    private static final int EDGES_PER_CHARGE = 1 << 10;

    private final Inputs stored;
    private final Tries tries;
    private final Meter meter;
    private final Map<EdgeView, EdgeTrie> views = new HashMap<>();
    private final Map<Condition, Tuples> tables = new HashMap<>();

    private Materialiser(Inputs stored, Meter meter) {
        this.stored = stored;
        this.meter = meter;
        tries = stored.tries();
    }

    /** The inputs of a search. A view that is too large is left out, and the search then checks its filters. */
    public static Inputs of(SearchPlan plan, Inputs stored, Map<Condition, InputTable> brought, Meter meter) {
        Materialiser materialiser = new Materialiser(stored, meter);
        for (SearchPlan.Stage stage : plan.stages()) {
            if (stage.operator() instanceof SearchPlan.BindEdge bind
                    && bind.view().isFiltered()) {
                materialiser.addView(bind.view(), plan.nested(), Set.of(bind.view()));
            }
        }
        brought.forEach((condition, table) -> materialiser.addTable(condition, table, plan.order()));
        return materialiser.inputs();
    }

    /** The inputs of a count by sums. Empty if a view is too large, since sums cannot check a filter. */
    public static Optional<Inputs> of(CountPlan plan, Inputs stored, Meter meter) {
        Materialiser materialiser = new Materialiser(stored, meter);
        Set<EdgeView> wanted = plan.views();
        long before = meter.bytes();
        for (EdgeView view : wanted) {
            if (view.isFiltered()
                    && !materialiser.views.containsKey(view)
                    && !materialiser.addView(view.forwards(), Map.of(), wanted)) {
                meter.charge(before - meter.bytes());
                return Optional.empty();
            }
        }
        return Optional.of(materialiser.inputs());
    }

    private Inputs inputs() {
        return new Inputs(tries, stored.tests(), stored.anchors(), views, tables);
    }

    /**
     * Tests each edge once, and stores the view and its reverse as far as they are wanted. False if it is too large.
     */
    private boolean addView(EdgeView view, Map<Condition.Exists, SearchPlan> nested, Set<EdgeView> wanted) {
        long before = meter.bytes();
        FilteredArrays.EdgeTest test = test(view, nested);
        EdgeTrie passing = tries instanceof CachedTries cached
                ? FilteredArrays.filter(
                        cached.adjacency(view.relation()), tries.nodeLimit(), test, MAX_ARRAY_EDGES, meter::charge)
                : hashed(view, test);
        if (passing == null) {
            meter.charge(before - meter.bytes());
            return false;
        }
        long bytes = meter.bytes() - before;
        if (passing instanceof AdjacencyArray arrays
                && view.relation().isDirected()
                && wanted.contains(view.reversed())) {
            views.put(view.reversed(), FilteredArrays.reverse(arrays, tries.nodeLimit(), meter::charge));
        }
        if (wanted.contains(view)) {
            views.put(view, passing);
        } else {
            meter.charge(-bytes);
        }
        return true;
    }

    /** Decides a view's filters for one edge. */
    private FilteredArrays.EdgeTest test(EdgeView view, Map<Condition.Exists, SearchPlan> nested) {
        Frame frame = new Frame(meter, tries.nodeLimit());
        BooleanSupplier[] checks = new Checks(stored, frame, nested).of(List.copyOf(view.filters()));
        Variables read = view.filters().stream().map(Condition::variables).reduce(Variables.NONE, Variables::plus);
        int[] nodeVariables = VariableSet.of(read.nodes());
        int[] edgeVariables =
                IntStream.range(0, Long.SIZE).filter(read::hasEdge).toArray();
        int first = view.first();
        int steps = tries.seekCost();
        return (from, to, id) -> {
            meter.add(steps);
            for (int variable : nodeVariables) {
                frame.bind(variable, variable == first ? from : to);
                frame.hostNodes[variable] = tries.toHost(frame.nodes[variable]);
            }
            for (int variable : edgeVariables) {
                frame.edges[variable] = id;
            }
            return Checks.allHold(checks);
        };
    }

    /** The edges that pass, as a hash table; null if they are too many. */
    private @Nullable HashedEdges hashed(EdgeView view, FilteredArrays.EdgeTest test) {
        long before = meter.bytes();
        SortedKeys sources = tries.sources(view.relation());
        TrieCursor cursor = tries.cursor(view.relation());
        IntArrayList ids = new IntArrayList();
        Tuples passing = EdgeTuples.empty();
        for (int from = sources.seek(0); from != END; from = sources.seek(from + 1)) {
            cursor.open(from);
            for (int to = cursor.seek(0); to != END; to = cursor.seek(to + 1)) {
                ids.clear();
                cursor.edges(to, ids);
                for (int i = 0; i < ids.size(); i++) {
                    if (test.passes(from, to, ids.getInt(i))) {
                        add(passing, from, to, ids.getInt(i));
                    }
                }
                if (passing.size() > MAX_HASHED_EDGES) {
                    return null;
                }
            }
        }
        long scratch = meter.bytes() - before;
        HashedEdges hashed = new HashedEdges(passing, true, tries.nodeLimit());
        meter.charge(hashed.bytes());
        meter.charge(-scratch);
        return hashed;
    }

    private void add(Tuples edges, int from, int to, int id) {
        if (edges.size() % EDGES_PER_CHARGE == 0) {
            meter.charge((long) EDGES_PER_CHARGE * BYTES_PER_EDGE);
        }
        edges.add(from, to, id);
    }

    private void addTable(Condition condition, InputTable table, List<Integer> order) {
        int[] columns = order.stream()
                .mapToInt(table.variables()::indexOf)
                .filter(column -> column >= 0)
                .toArray();
        meter.charge((columns.length + 1L) * Integer.BYTES * table.rows().size());
        Tuples rows = table.rows().select(columns);
        for (int column = 0; column < columns.length; column++) {
            int[] nodes = rows.column(column);
            Arrays.setAll(nodes, row -> tries.fromHost(nodes[row]));
        }
        tables.put(condition, rows.sort());
    }
}
