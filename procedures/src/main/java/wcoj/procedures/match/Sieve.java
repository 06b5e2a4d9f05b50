package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Skeleton.Step;
import wcoj.procedures.compile.Skeleton.Vertex;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.Source;

/**
 * A node, or a relationship with its ends, to which Neo4j can apply filters before the join. That is how it would start
 * its own plan, and without it a selective filter that we cannot see into would leave us the slower of the two.
 *
 * @param match a clause that finds the candidates
 * @param variables those of the clause: the node, or the relationship and then its ends
 * @param oriented false if a relationship may pass one way round and fail the other
 */
public record Sieve(Skeleton skeleton, String match, List<String> variables, boolean oriented) {
    /** One for each vertex, and then for each step of one relationship. */
    public static List<Sieve> all(Skeleton skeleton, Host host) {
        List<Sieve> sieves = new ArrayList<>();
        for (int vertex = 0; vertex < skeleton.vertices().size(); vertex++) {
            List<String> name = List.of(skeleton.vertices().get(vertex).name());
            sieves.add(new Sieve(skeleton, scan(skeleton, vertex, host), name, true));
        }
        for (Step step : skeleton.steps()) {
            if (step.relationship().length() == null) {
                Vertex from = skeleton.vertices().get(step.from());
                Vertex to = skeleton.vertices().get(step.to());
                String name = step.relationship().name();
                sieves.add(new Sieve(
                        skeleton,
                        "MATCH " + from.cypher() + step.cypher(name, false) + to.cypher(),
                        Stream.of(name, from.name(), to.name()).distinct().toList(),
                        step.relationship().arrow() != Arrow.NONE));
            }
        }
        return sieves;
    }

    /** Whether it has anything to do with these filters. */
    public boolean takesAny(List<Filter> leftovers) {
        return !skeleton.within(variables, leftovers).isEmpty();
    }

    /** Runs the filters that it can, and removes from {@code leftovers} those which the result stands for. */
    public List<Restriction> sift(List<Filter> leftovers, Host host) {
        List<Filter> own = skeleton.within(variables, leftovers);
        // The others go along because one filter may guard another against values of the wrong type.
        List<Filter> filters = Stream.concat(skeleton.within(variables, skeleton.filters()).stream(), own.stream())
                .distinct()
                .toList();
        List<String> returned = variables.subList(0, Math.min(2, variables.size()));
        List<IntStream.Builder> ids =
                returned.stream().map(name -> IntStream.builder()).toList();
        host.run(match + "\n" + Filter.cypher(filters) + "RETURN "
                        + String.join(", ", returned.stream().map(Source::quote).toList()))
                .drain(row -> {
                    for (int i = 0; i < row.length; i++) {
                        ids.get(i).add(HostOpening.id(row[i]));
                    }
                });
        leftovers.removeAll(oriented ? own : skeleton.within(variables.subList(0, 1), own));
        return IntStream.range(0, returned.size())
                .mapToObj(i -> new Restriction(
                        returned.get(i),
                        ids.get(i).build().sorted().distinct().toArray(),
                        "Neo4j's filter " + Filter.describe(own)))
                .toList();
    }

    private static String scan(Skeleton skeleton, int vertex, Host host) {
        Vertex scanned = skeleton.vertices().get(vertex);
        String node = scanned.cypher();
        for (Step step : scanned.labels().isEmpty() ? skeleton.steps() : List.<Step>of()) {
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
