package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Skeleton.Step;
import wcoj.procedures.compile.Skeleton.Vertex;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.Source;

/**
 * Lets Neo4j apply the filters on a single variable before the join. That is how it would start its own plan, and
 * without it a selective filter that we cannot see into would leave us the slower of the two.
 */
public final class Sieve {
    private static final Set<IndexType> SEEKABLE = EnumSet.of(IndexType.RANGE, IndexType.TEXT, IndexType.POINT);

    private final Skeleton skeleton;
    private final Host host;

    public Sieve(Skeleton skeleton, Host host) {
        this.skeleton = skeleton;
        this.host = host;
    }

    /** Anchors by whatever else Neo4j can seek, such as ranges, prefixes and relationships, where they are narrow. */
    public List<Restriction> probe() {
        List<Restriction> found = new ArrayList<>();
        for (Vertex vertex : skeleton.vertices()) {
            List<Filter> filters = filtersOn(vertex.name(), skeleton.filters());
            if (isIndexed(true, skeleton.requiredLabels(vertex), filters)) {
                found.add(probe(vertex.name(), vertex.cypher(), filters));
            }
        }
        for (Step step : skeleton.steps()) {
            String name = step.relationship().name();
            LabelExpression types = step.relationship().types();
            List<Filter> filters =
                    step.relationship().length() == null ? filtersOn(name, skeleton.filters()) : List.of();
            boolean identified = filters.stream()
                    .anyMatch(filter -> filter.phrase().expression() instanceof Expression.Comparison comparison
                            && Anchors.identifies(Anchors.sought(comparison), name));
            if (identified || (types != null && isIndexed(false, types.required(), filters))) {
                String from = skeleton.vertices().get(step.from()).name();
                found.add(probe(from, "(" + Source.quote(from) + ")" + step.cypher(name, false) + "()", filters));
            }
        }
        return found.stream().filter(Restriction::isNarrow).toList();
    }

    /** Those of the filters that Neo4j can apply to the node or single relationship on its own. */
    public List<Filter> filtersOn(String variable, List<Filter> filters) {
        return filters.stream()
                .filter(filter -> filter.phrase().names().contains(variable)
                        && skeleton.variablesOf(filter).size() == 1
                        && !filter.phrase().isRandom()
                        && !isPattern(filter.phrase().expression()))
                .toList();
    }

    /** All that the variable can take under its filters, of which {@code leftovers} are then done with. */
    public Restriction sift(String variable, List<Filter> leftovers) {
        // The others go along because one filter may guard another against values of the wrong type.
        List<Filter> filters = Stream.concat(filtersOn(variable, skeleton.filters()).stream(), leftovers.stream())
                .distinct()
                .toList();
        String query = scan(variable) + "\n" + Filter.cypher(filters) + "RETURN " + Source.quote(variable);
        return new Restriction(variable, ids(query), "Neo4j's filter " + Filter.describe(leftovers));
    }

    private String scan(String variable) {
        for (Step step : skeleton.steps()) {
            if (step.relationship().name().equals(variable)) {
                return "MATCH ()-" + step.detail(variable, "") + "->()";
            }
        }
        int vertex = skeleton.vertices().stream().map(Vertex::name).toList().indexOf(variable);
        Vertex scanned = skeleton.vertices().get(vertex);
        String match = "MATCH " + scanned.cypher();
        for (Step step : scanned.labels().isEmpty() ? skeleton.steps() : List.<Step>of()) {
            if (step.relationship().minLength() > 0 && (step.from() == vertex || step.to() == vertex)) {
                // Nodes of other kinds may hold values on which the filter fails. SKIP keeps it from reaching them.
                String arrow = step.cypher(host.freshName("step"), false);
                String node = scanned.cypher();
                String path = step.from() == vertex ? node + arrow + "()" : "()" + arrow + node;
                return match + " WHERE EXISTS { " + path + " } WITH * SKIP 0";
            }
        }
        return match;
    }

    private Restriction probe(String vertex, String pattern, List<Filter> filters) {
        String query = "MATCH " + pattern + "\n" + Filter.cypher(filters) + "RETURN " + Source.quote(vertex) + " LIMIT "
                + (Restriction.FEW + 1);
        return new Restriction(vertex, ids(query), "Neo4j's seek for " + Filter.describe(filters));
    }

    private int[] ids(String query) {
        IntStream.Builder ids = IntStream.builder();
        host.run(query).drain(row -> ids.add(HostOpening.id(row[0])));
        return ids.build().toArray();
    }

    private boolean isIndexed(boolean onNodes, List<String> tokens, List<Filter> filters) {
        if (tokens.isEmpty() || filters.isEmpty()) {
            return false;
        }
        for (IndexDefinition index : host.indexes()) {
            if (SEEKABLE.contains(index.getIndexType()) && index.isNodeIndex() == onNodes) {
                String token = onNodes
                        ? index.getLabels().iterator().next().name()
                        : index.getRelationshipTypes().iterator().next().name();
                if (tokens.contains(token)
                        && StreamSupport.stream(index.getPropertyKeys().spliterator(), false)
                                .allMatch(key -> filters.stream().anyMatch(filter -> mentions(filter, key)))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A false alarm only costs a probe. */
    private static boolean mentions(Filter filter, String key) {
        String text = filter.phrase().text();
        return text.contains("." + key) || text.contains(Source.quote(key));
    }

    private static boolean isPattern(Expression expression) {
        return expression instanceof Expression.Exists
                || (expression instanceof Expression.Not not && isPattern(not.operand()));
    }
}
