package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

/**
 * Matches from Neo4j, with every id, for the config keys that Cypher cannot express. We write the pattern anew, so that
 * each part has a name. Where relationships may repeat, each gets a clause of its own, and each choice of lengths a
 * query.
 *
 * <p>A row has the vertices, then the nodes inside steps, then a list of relationships for each step.
 */
public final class HostMatches {
    private final QueryGraph graph;
    private final MatchMode mode;
    private final Host host;
    private final Printer printer;
    private final List<Conjunct> residuals;
    private final Assembler assembler;

    /** With repeatable elements the graph must be {@linkplain QueryGraph#whyNotExpandable expandable}. */
    public HostMatches(QueryGraph graph, MatchMode mode, Host host) {
        this.graph = graph;
        this.mode = mode;
        this.assembler = new Assembler(graph);
        this.host = host;
        this.printer = host.printer();
        List<String> paths = graph.paths();
        this.residuals = graph.conditions().stream()
                .filter(conjunct -> !Collections.disjoint(Expressions.reads(conjunct.expression()), paths))
                .toList();
    }

    /** The conditions on named paths, which exist only once we have put them together. */
    public List<Conjunct> residuals() {
        return residuals;
    }

    public Cursor<Match> matches() {
        List<String> queries = mode == MatchMode.REPEATABLE_ELEMENTS
                ? graph.choicesOfLengths().stream().map(this::walks).toList()
                : List.of(trails());
        Cursor<Match> matches = Cursor.concat(queries, host::run).map(this::match);
        return mode != MatchMode.DIFFERENT_NODES ? matches : matches.filter(Match::hasDifferentNodes);
    }

    public static int id(AnyValue entity) {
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
        for (int i = 0; i < graph.steps().size(); i++) {
            Step step = graph.steps().get(i);
            clauses.append(step.clause() == clause ? ", " : "\nMATCH ");
            clause = step.clause();
            if (!step.isSingle()) {
                String path = host.freshName("path" + i);
                clauses.append(path).append(" = ");
                inner.append(" + nodes(").append(path).append(")[1..-1]");
            }
            clauses.append(node(step.from()) + step.cypher(printer.variable(step.name()), true) + node(step.to()));
        }
        return query(clauses.toString(), inner.toString());
    }

    private String walks(List<Integer> lengths) {
        StringBuilder clauses = new StringBuilder();
        StringBuilder lists = new StringBuilder();
        List<String> inner = new ArrayList<>();
        for (int i = 0; i < lengths.size(); i++) {
            Step step = graph.steps().get(i);
            String name = printer.variable(step.name());
            List<String> hops = new ArrayList<>();
            String from = node(step.from());
            for (int hop = 1; hop <= lengths.get(i); hop++) {
                hops.add(step.isSingle() ? name : host.freshName("hop" + i + "_" + hop));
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
            lists.append(step.isSingle() ? "" : "\nWITH *, " + hops + " AS " + name);
        }
        return query(clauses.toString() + lists, inner.toString());
    }

    private String query(String clauses, String innerNodes) {
        List<Conjunct> conditions = new ArrayList<>(graph.conditions());
        conditions.removeAll(residuals);
        List<String> vertices = graph.vertices().stream()
                .map(vertex -> printer.variable(vertex.name()))
                .toList();
        List<String> steps = graph.steps().stream()
                .map(step -> (step.isSingle() ? "[%s]" : "%s").formatted(printer.variable(step.name())))
                .toList();
        return "MATCH "
                + graph.vertices().stream()
                        .map(vertex -> vertex.cypher(printer))
                        .collect(Collectors.joining(", "))
                + clauses + "\n" + Conjunct.cypher(conditions, printer)
                + "RETURN " + vertices + " AS " + host.freshName("vertices")
                + ", " + innerNodes + " AS " + host.freshName("inner")
                + ", " + steps + " AS " + host.freshName("steps");
    }

    private String node(int vertex) {
        return "(" + printer.variable(graph.vertices().get(vertex).name()) + ")";
    }

    private Match match(AnyValue[] row) {
        List<int[]> steps = new ArrayList<>();
        ((SequenceValue) row[2]).forEach(step -> steps.add(ids(step)));
        return assembler.match(ids(row[0]), ids(row[1]), steps);
    }

    private static int[] ids(AnyValue list) {
        return StreamSupport.stream(((SequenceValue) list).spliterator(), false)
                .mapToInt(HostMatches::id)
                .toArray();
    }
}
