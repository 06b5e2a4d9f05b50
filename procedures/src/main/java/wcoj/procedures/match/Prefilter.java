package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Host;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.Printer;

/**
 * A node, or a relationship with its ends, to which Neo4j can apply residual conditions before the join. That is how it
 * would start its own plan, and without it a selective condition that we cannot see into would leave us the slower.
 *
 * @param scan a clause that finds the candidates
 * @param variables those of the clause: the node, or the relationship and then its ends
 * @param oriented false if a relationship may pass one way round and fail the other
 */
record Prefilter(QueryGraph graph, String scan, List<String> variables, boolean oriented) {
    /** One for each vertex, and then for each step of one relationship. If {@code strict}, no scan has a relationship. */
    static List<Prefilter> all(QueryGraph graph, boolean strict, Host host) {
        List<Prefilter> all = new ArrayList<>();
        Printer printer = host.printer();
        for (int vertex = 0; vertex < graph.vertices().size(); vertex++) {
            Vertex scanned = graph.vertices().get(vertex);
            if (!strict || !scanned.labels().isEmpty()) {
                all.add(new Prefilter(graph, scan(graph, vertex, host), List.of(scanned.name()), true));
            }
        }
        for (Step step : graph.steps()) {
            if (!strict && step.isSingle()) {
                Vertex from = graph.vertices().get(step.from());
                Vertex to = graph.vertices().get(step.to());
                all.add(new Prefilter(
                        graph,
                        "MATCH " + from.cypher(printer) + step.cypher(printer.variable(step.name()), false)
                                + to.cypher(printer),
                        Stream.of(step.name(), from.name(), to.name())
                                .distinct()
                                .toList(),
                        step.relationship().arrow() != MatchClause.Arrow.NONE));
            }
        }
        return all;
    }

    /** Those of the residuals that it applies. */
    List<Conjunct> takes(List<Conjunct> residuals) {
        return QueryGraph.within(variables, residuals);
    }

    /** Those of the residuals that need no check after the join, once it has run. */
    List<Conjunct> settles(List<Conjunct> residuals) {
        return oriented ? takes(residuals) : QueryGraph.within(variables.subList(0, 1), residuals);
    }

    String describe(List<Conjunct> residuals) {
        return "Neo4j's filter " + Conjunct.describe(takes(residuals));
    }

    List<Restriction> run(List<Conjunct> residuals, Environment environment, Charge charge) {
        Host host = environment.host();
        // The other conditions go along because one may guard another against values of the wrong type.
        List<Conjunct> conditions = QueryGraph.within(variables, graph.conditions()).stream()
                .map(conjunct ->
                        IndexProbe.mayMissZero(conjunct, environment.interpreter()) ? unseekable(conjunct) : conjunct)
                .toList();
        List<String> returned = variables.subList(0, Math.min(2, variables.size()));
        List<IntStream.Builder> ids =
                returned.stream().map(name -> IntStream.builder()).toList();
        Printer printer = host.printer();
        host.run(scan + "\n" + Conjunct.cypher(conditions, printer) + "RETURN "
                        + returned.stream().map(printer::variable).collect(Collectors.joining(", ")))
                .drain(row -> {
                    charge.add((long) Integer.BYTES * row.length);
                    for (int i = 0; i < row.length; i++) {
                        ids.get(i).add(HostMatches.id(row[i]));
                    }
                });
        String origin = describe(residuals);
        return IntStream.range(0, returned.size())
                .mapToObj(i -> new Restriction(
                        returned.get(i), ids.get(i).build().sorted().distinct().toArray(), () -> origin))
                .toList();
    }

    private static Conjunct unseekable(Conjunct conjunct) {
        return new Conjunct(
                Expression.Call.of("coalesce", conjunct.expression(), Expression.FALSE),
                conjunct.clause(),
                conjunct.role());
    }

    private static String scan(QueryGraph graph, int vertex, Host host) {
        Vertex scanned = graph.vertices().get(vertex);
        String node = scanned.cypher(host.printer());
        for (Step step : scanned.labels().isEmpty() ? graph.steps() : List.<Step>of()) {
            if (step.relationship().minLength() > 0 && (step.from() == vertex || step.to() == vertex)) {
                // Nodes of other kinds may hold values on which the filter fails. SKIP keeps it from reaching them.
                String arrow = step.cypher(host.freshName("step"), false);
                String path = step.from() == vertex ? node + arrow + "()" : "()" + arrow + node;
                return "MATCH " + node + " WHERE EXISTS { " + path + " } WITH * SKIP 0";
            }
        }
        return "MATCH " + node;
    }
}
