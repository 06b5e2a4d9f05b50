package wcoj.core.graph.join;

import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.Adjacency;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.cache.EdgeTuples;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.SearchPlan.BindEdge;
import wcoj.core.graph.plan.SearchPlan.BindNode;
import wcoj.core.graph.plan.SearchPlan.Candidates;
import wcoj.core.graph.plan.SearchPlan.Stage;
import wcoj.core.graph.plan.Source;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.OverlaidTries;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * Turns conditions into relations that live for one query, so that they shorten the lists that are intersected instead
 * of rejecting what comes out: the edges that pass a filter, and the tuples of a {@link TupleList}.
 *
 * <p>Beside cached arrays they become arrays too, since the kernels join those fastest and filtered arrays need no
 * sorting. Beside anything else they become hash tables, whose cost does not grow with the graph's nodes.
 */
public final class QueryRelations {
    /** A filter goes first if the search is expected to take this many nanoseconds for each edge that it must test. */
    private static final int SEARCH_PER_EDGE = 100;

    /** A filter that passes more edges than this stays in the search, so that a query's memory stays bounded. */
    private static final int MAX_EDGES = 1 << 20;

    /** A tuple in growing arrays, and what sorting it takes. */
    private static final int BYTES_PER_EDGE = 6 * Integer.BYTES;

    /** Memory is charged ahead for so many edges at a time. */
    private static final int EDGES_PER_CHARGE = 1 << 10;

    private final SearchPlan original;
    private final Snapshot snapshot;
    private final Meter meter;
    private final List<Stage> stages;
    private Inputs inputs;
    private int made;

    public QueryRelations(SearchPlan plan, Inputs inputs, Snapshot snapshot, Meter meter) {
        original = plan;
        this.inputs = inputs;
        this.snapshot = snapshot;
        this.meter = meter;
        stages = new ArrayList<>(plan.stages());
    }

    /** The plan that reads the new relations. */
    public SearchPlan plan() {
        return original.withStages(stages);
    }

    /** The inputs that have them. */
    public Inputs inputs() {
        return inputs;
    }

    /** Makes the relations that pay for a search of this cost, in nanoseconds. */
    public void make(double cost) {
        for (int index = 0; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            if (stage.step() instanceof BindEdge edge
                    && isRevisited(edge)
                    && cost > SEARCH_PER_EDGE * (double) snapshot.pairCount(edge.relation())) {
                filter(index, edge);
            }
            for (Condition check : stage.checks()) {
                if (check instanceof Condition.Test test
                        && inputs.tests().get(test.argument()) instanceof TupleList list) {
                    follow(list);
                }
            }
        }
    }

    /** The search comes to an edge between its first two variables just once, and to a loop without a list. */
    private boolean isRevisited(BindEdge edge) {
        return edge.from() != edge.to() && original.order().indexOf(edge.to()) > 1;
    }

    private void filter(int index, BindEdge edge) {
        Stage stage = stages.get(index);
        Variables own = new Variables(1 << edge.from() | 1 << edge.to(), 1L << edge.edge());
        List<Condition> filters = stage.checks().stream()
                .filter(check -> own.containsAll(check.variables()))
                .toList();
        Tuples passing = filters.isEmpty() ? null : passing(edge, filters);
        if (passing != null) {
            Relation relation = link(edge.from(), edge.to(), passing, edge.relation());
            List<Condition> others = new ArrayList<>(stage.checks());
            others.removeAll(filters);
            BindEdge step = new BindEdge(edge.edge(), edge.from(), edge.to(), relation, edge.rivals());
            stages.set(index, new Stage(step, others, stage.rows()));
        }
    }

    /** Null if they are too many. */
    private @Nullable Tuples passing(BindEdge edge, List<Condition> filters) {
        Tries tries = inputs.tries();
        Frame frame = new Frame(meter, tries.nodeLimit());
        BooleanSupplier[] checks = new Checks(inputs, frame, original.nested()).of(filters);
        SortedKeys sources = tries.sources(edge.relation());
        TrieCursor cursor = tries.cursor(edge.relation());
        IntArrayList ids = new IntArrayList();
        Tuples passing = EdgeTuples.empty();
        long before = meter.bytes();
        for (int from = sources.seek(0); from != END; from = sources.seek(from + 1)) {
            frame.bind(edge.from(), from);
            frame.hostNodes[edge.from()] = tries.toHost(from);
            cursor.open(from);
            for (int to = cursor.seek(0); to != END; to = cursor.seek(to + 1)) {
                frame.bind(edge.to(), to);
                frame.hostNodes[edge.to()] = tries.toHost(to);
                ids.clear();
                cursor.edges(to, ids);
                for (int i = 0; i < ids.size(); i++) {
                    meter.add(tries.seekCost());
                    frame.edges[edge.edge()] = ids.getInt(i);
                    if (Checks.allHold(checks)) {
                        add(passing, from, to, ids.getInt(i));
                    }
                }
                if (passing.size() > MAX_EDGES) {
                    meter.charge(before - meter.bytes());
                    return null;
                }
            }
        }
        return passing;
    }

    /** Leads from each of the list's variables to each that is bound later. */
    private void follow(TupleList list) {
        Tries tries = inputs.tries();
        List<Integer> variables = original.order().stream()
                .filter(node -> list.columnOf(node) >= 0)
                .toList();
        for (int later = 1; later < variables.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                int from = list.columnOf(variables.get(earlier));
                int to = list.columnOf(variables.get(later));
                Tuples pairs = EdgeTuples.empty();
                list.tuples().forEach(tuple -> {
                    if (snapshot.nodes().contains(tuple[from])
                            && snapshot.nodes().contains(tuple[to])) {
                        add(pairs, tries.fromHost(tuple[from]), tries.fromHost(tuple[to]), 0);
                    }
                });
                link(variables.get(earlier), variables.get(later), pairs, null);
            }
        }
    }

    private void add(Tuples edges, int from, int to, int id) {
        if (edges.size() % EDGES_PER_CHARGE == 0) {
            meter.charge((long) EDGES_PER_CHARGE * BYTES_PER_EDGE);
        }
        edges.add(from, to, id);
    }

    /** Stores edges, and has the plan go along them from one variable to another, in place of a wider relation. */
    private Relation link(int from, int to, Tuples edges, @Nullable Relation wider) {
        Relation relation = store(edges);
        edit(from, old -> {
            List<Relation> onward =
                    Stream.concat(Stream.of(relation), old.onward().stream()).toList();
            return new Candidates(from, old.labels(), old.seeds(), old.sources(), onward);
        });
        edit(to, old -> {
            List<Source> sources = new ArrayList<>(old.sources());
            if (wider != null) {
                sources.remove(new Source(from, wider, false));
            }
            sources.add(new Source(from, relation, false));
            sources.sort(Comparator.comparingInt(source -> original.order().indexOf(source.from())));
            return new Candidates(to, old.labels(), old.seeds(), sources, old.onward());
        });
        return relation;
    }

    private void edit(int variable, UnaryOperator<Candidates> change) {
        stages.replaceAll(stage ->
                stage.step() instanceof BindNode bind && bind.candidates().node() == variable
                        ? new Stage(new BindNode(change.apply(bind.candidates())), stage.checks(), stage.rows())
                        : stage);
    }

    /** Names the edges by a type that no edge of the graph can have. */
    private Relation store(Tuples edges) {
        Relation relation = new Relation(Types.of(Integer.MIN_VALUE + made++), Relation.Way.OUT);
        Tries tries = inputs.tries();
        if (tries instanceof CachedTries arrays) {
            Adjacency adjacency = EdgeTuples.toArrays(edges, tries.nodeLimit());
            meter.charge(adjacency.bytes());
            tries = arrays.with(relation, adjacency);
        } else {
            HashedEdges hashed = new HashedEdges(edges, true, tries.nodeLimit());
            meter.charge(hashed.bytes());
            Map<Relation, EdgeTrie> relations = new HashMap<>(Map.of(relation, hashed));
            if (tries instanceof OverlaidTries overlaid) {
                relations.putAll(overlaid.relations());
            }
            tries = new OverlaidTries(tries, relations, tries.seekCost());
        }
        inputs = new Inputs(tries, inputs.tests(), inputs.anchors());
        return relation;
    }
}
