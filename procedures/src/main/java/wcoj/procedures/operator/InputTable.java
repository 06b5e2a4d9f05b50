package wcoj.procedures.operator;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.Match;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.match.TupleAnchor;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.syntax.MatchClause;

/** The arguments of one join, by the ids that they give to its bound variables. */
final class InputTable {
    private static final String ORIGIN = "the input rows";

    private final QueryGraph graph;
    private final List<String> variables;
    private final Host host;

    /** For each tuple of ids the last of its arguments, and for each argument the one before it, or -1. */
    private final Object2IntOpenCustomHashMap<int[]> last = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);

    private final Int2IntOpenHashMap earlier = new Int2IntOpenHashMap();
    private final int[] probe;
    private @Nullable Expansion probed;
    private Element[] elements = {};

    InputTable(QueryGraph graph, List<String> variables, Host host) {
        this.graph = graph;
        this.variables = variables;
        this.host = host;
        this.probe = new int[variables.size()];
        last.defaultReturnValue(-1);
        earlier.defaultReturnValue(-1);
    }

    /** Leaves out an argument that no match can agree with, such as one with a null. */
    void add(int argument, Row row, int[] slots) {
        int[] ids = new int[slots.length];
        for (int i = 0; i < ids.length; i++) {
            long id = idOf(row.values[slots[i]], graph.isVertex(variables.get(i)));
            if (id < 0 || id > Integer.MAX_VALUE) {
                return;
            }
            ids[i] = (int) id;
        }
        int before = last.put(ids, argument);
        if (before >= 0) {
            earlier.put(argument, before);
        }
    }

    boolean isEmpty() {
        return last.isEmpty();
    }

    /** The last argument that agrees with the match, or -1. */
    int lastFor(Match match) {
        if (!match.expansion().equals(probed)) {
            probed = match.expansion();
            elements = variables.stream().map(match.expansion()::resolve).toArray(Element[]::new);
        }
        for (int i = 0; i < probe.length; i++) {
            probe[i] = match.idOf(elements[i]);
        }
        return last.getInt(probe);
    }

    /** The argument before this one with the same ids, or -1. */
    int before(int argument) {
        return earlier.isEmpty() ? -1 : earlier.get(argument);
    }

    /** Where the join starts: at the tuples of nodes, with the ends of the bound relationships among them. */
    Anchors anchors() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<Restriction> relationships = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            if (graph.isVertex(variables.get(i))) {
                columns.put(variables.get(i), i);
            } else {
                relationships.addAll(restrictRelationship(i));
            }
        }
        List<int[]> tuples = last.keySet().stream()
                .map(ids -> columns.size() == ids.length
                        ? ids
                        : columns.values().stream()
                                .mapToInt(column -> ids[column])
                                .toArray())
                .toList();
        return Anchors.NONE
                .plus(relationships)
                .plusTuples(List.of(new TupleAnchor(List.copyOf(columns.keySet()), tuples, ORIGIN)));
    }

    private List<Restriction> restrictRelationship(int column) {
        Caller caller = host.caller();
        int[] ids = last.keySet().stream()
                .mapToInt(tuple -> tuple[column])
                .filter(id -> caller.exists(Entity.RELATIONSHIP, id))
                .sorted()
                .distinct()
                .toArray();
        QueryGraph.Step step = graph.steps().stream()
                .filter(each -> each.name().equals(variables.get(column)))
                .findFirst()
                .orElseThrow();
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();

        MatchClause.Arrow arrow = step.relationship().arrow();
        for (int id : ids) {
            Relationship stored = caller.relationship(id);
            int[] pair = {idOf(stored.getStartNode()), idOf(stored.getEndNode())};
            if (arrow != MatchClause.Arrow.LEFT) {
                from.add(pair[0]);
                to.add(pair[1]);
            }
            if (arrow != MatchClause.Arrow.RIGHT) {
                from.add(pair[1]);
                to.add(pair[0]);
            }
        }
        return List.of(
                new Restriction(step.name(), ids, () -> ORIGIN),
                new Restriction(
                        graph.vertices().get(step.from()).name(),
                        from.build().distinct().toArray(),
                        () -> ORIGIN),
                new Restriction(
                        graph.vertices().get(step.to()).name(),
                        to.build().distinct().toArray(),
                        () -> ORIGIN));
    }

    private int idOf(org.neo4j.graphdb.Node node) {
        return (int) host.caller().id(Entity.NODE, node.getElementId());
    }

    private long idOf(AnyValue value, boolean ofNode) {
        if (ofNode && value instanceof VirtualNodeValue node) {
            return node.id();
        }
        if (!ofNode && value instanceof VirtualRelationshipValue relationship) {
            return relationship.id();
        }
        if (!Comparisons.isNull(value)) {
            host.ask(ofNode ? "MATCH (%1$s)-->() RETURN count(*)" : "MATCH ()-[%1$s]->() RETURN count(*)", value);
        }
        return -1;
    }
}
