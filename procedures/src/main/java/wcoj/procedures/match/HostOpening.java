package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.compile.MatchMode;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Skeleton.Step;
import wcoj.procedures.compile.Skeleton.Vertex;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Source;

/**
 * Matches from Neo4j, with every id, for the options that Cypher cannot express. We write the pattern anew, so that
 * each part has a name. Where relationships may repeat, each gets a clause of its own, and each choice of lengths a
 * query.
 *
 * <p>A row has the vertices, then the nodes inside steps, then a list of relationships for each step.
 */
public final class HostOpening implements Opening {
    private final Skeleton skeleton;
    private final MatchMode mode;
    private final Host host;
    private final List<Filter> leftovers;
    private final List<String> queries;
    private final Map<List<Integer>, Layout> layouts = new HashMap<>();

    /** Throws {@link wcoj.procedures.syntax.NotUnderstoodException} if repeatable elements have no bound. */
    public HostOpening(Skeleton skeleton, MatchMode mode, Host host) {
        this.skeleton = skeleton;
        this.mode = mode;
        this.host = host;
        this.leftovers = skeleton.filters().stream()
                .filter(filter -> skeleton.routes().stream()
                        .anyMatch(route -> filter.phrase().names().contains(route.name())))
                .toList();
        this.queries = mode == MatchMode.REPEATABLE_ELEMENTS
                ? skeleton.expansions().stream().map(this::walks).toList()
                : List.of(trails());
    }

    /** The filters on named paths, which exist only once we have put them together. */
    public List<Filter> leftovers() {
        return leftovers;
    }

    @Override
    public Cursor<Match> matches(Demand demand) {
        Cursor<Match> matches = Cursor.concat(queries, host::run).map(this::match);
        return mode != MatchMode.DIFFERENT_NODES
                ? matches
                : matches.filter(match -> !match.layout.mergesVertices()
                        && Arrays.stream(match.nodes).distinct().count() == match.nodes.length);
    }

    static int id(AnyValue entity) {
        long id = entity instanceof VirtualNodeValue node ? node.id() : ((VirtualRelationshipValue) entity).id();
        if (id > Integer.MAX_VALUE) {
            throw new IllegalStateException("matchMode, unique and partition need a store with ids below 2^31");
        }
        return (int) id;
    }

    private String trails() {
        StringBuilder clauses = new StringBuilder();
        StringBuilder inner = new StringBuilder("[]");
        int clause = -1;
        for (int i = 0; i < skeleton.steps().size(); i++) {
            Step step = skeleton.steps().get(i);
            clauses.append(step.clause() == clause ? ", " : "\nMATCH ");
            clause = step.clause();
            if (step.relationship().length() != null) {
                String path = host.freshName("path" + i);
                clauses.append(path).append(" = ");
                inner.append(" + nodes(").append(path).append(")[1..-1]");
            }
            clauses.append(node(step.from()) + step.cypher(step.relationship().name(), true) + node(step.to()));
        }
        return query(clauses.toString(), inner.toString());
    }

    private String walks(List<Integer> lengths) {
        StringBuilder clauses = new StringBuilder();
        StringBuilder lists = new StringBuilder();
        List<String> inner = new ArrayList<>();
        for (int i = 0; i < lengths.size(); i++) {
            Step step = skeleton.steps().get(i);
            String name = step.relationship().name();
            boolean single = step.relationship().length() == null;
            List<String> hops = new ArrayList<>();
            String from = node(step.from());
            for (int hop = 1; hop <= lengths.get(i); hop++) {
                hops.add(single ? name : host.freshName("hop" + i + "_" + hop));
                String to = node(step.to());
                if (hop < lengths.get(i)) {
                    inner.add(host.freshName("node" + i + "_" + hop));
                    to = "(" + inner.get(inner.size() - 1) + ")";
                }
                clauses.append("\nMATCH " + from + step.cypher(hops.get(hop - 1), false) + to);
                from = to;
            }
            if (hops.isEmpty()) {
                clauses.append("\nWITH * WHERE " + from + " = " + node(step.to()));
            }
            lists.append(single ? "" : "\nWITH *, " + hops + " AS " + Source.quote(name));
        }
        return query(clauses.toString() + lists, inner.toString());
    }

    private String query(String clauses, String innerNodes) {
        List<Filter> filters = new ArrayList<>(skeleton.filters());
        filters.removeAll(leftovers);
        List<String> vertices = skeleton.vertices().stream()
                .map(vertex -> Source.quote(vertex.name()))
                .toList();
        List<String> steps = skeleton.steps().stream()
                .map(Step::relationship)
                .map(step -> step.length() == null ? "[" + Source.quote(step.name()) + "]" : Source.quote(step.name()))
                .toList();
        return "MATCH " + skeleton.vertices().stream().map(Vertex::cypher).collect(Collectors.joining(", ")) + clauses
                + "\n" + Filter.cypher(filters)
                + "RETURN " + vertices + " AS " + host.freshName("vertices")
                + ", " + innerNodes + " AS " + host.freshName("inner")
                + ", " + steps + " AS " + host.freshName("steps");
    }

    private String node(int vertex) {
        return "(" + Source.quote(skeleton.vertices().get(vertex).name()) + ")";
    }

    private Match match(AnyValue[] row) {
        List<Integer> lengths = new ArrayList<>();
        List<AnyValue> relationships = new ArrayList<>();
        for (AnyValue step : (SequenceValue) row[2]) {
            int before = relationships.size();
            ((SequenceValue) step).forEach(relationships::add);
            lengths.add(relationships.size() - before);
        }
        Layout layout = layouts.computeIfAbsent(lengths, key -> new Layout(skeleton, key));
        int[] nodes = new int[layout.nodeCount()];
        int vertex = 0;
        int last = 0;
        for (AnyValue node : (SequenceValue) row[0]) {
            int variable = layout.nodeOf(vertex++);
            nodes[variable] = id(node);
            last = Math.max(last, variable);
        }
        for (AnyValue node : (SequenceValue) row[1]) {
            nodes[++last] = id(node);
        }
        return new Match(
                layout, nodes, relationships.stream().mapToInt(HostOpening::id).toArray(), 1);
    }
}
