package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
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

/** What Neo4j's own indexes can do for a pattern beyond plain {@link Anchors}: ranges, prefixes, relationships. */
public record Seeks(Skeleton skeleton, Host host) {
    private static final Set<IndexType> SEEKABLE = EnumSet.of(IndexType.RANGE, IndexType.TEXT, IndexType.POINT);

    /** Tries each seek, and keeps it as an anchor if it is narrow. Reads little of one that is not. */
    public List<Restriction> probe() {
        List<Restriction> found = new ArrayList<>();
        for (Vertex vertex : skeleton.vertices()) {
            if (canSeek(vertex)) {
                found.add(probe(vertex.name(), vertex.cypher(), filtersOn(vertex.name())));
            }
        }
        for (Step step : skeleton.steps()) {
            if (canSeek(step)) {
                String name = step.relationship().name();
                String from = skeleton.vertices().get(step.from()).name();
                String pattern = "(" + Source.quote(from) + ")" + step.cypher(name, false) + "()";
                found.add(probe(from, pattern, filtersOn(name)));
            }
        }
        return found.stream().filter(Restriction::isNarrow).toList();
    }

    /** Whether Neo4j may walk an index in the order of this value, and so need no sort. */
    public boolean givesOrderOf(Expression value) {
        if (!(value instanceof Expression.Property property
                && property.subject() instanceof Expression.Variable variable
                && mention(filtersOn(variable.name()), property.key()))) {
            return false;
        }
        return skeleton.vertices().stream().anyMatch(vertex -> vertex.name().equals(variable.name()) && canSeek(vertex))
                || skeleton.steps().stream()
                        .anyMatch(step -> step.relationship().name().equals(variable.name()) && canSeek(step));
    }

    private boolean canSeek(Vertex vertex) {
        return isIndexed(true, skeleton.requiredLabels(vertex), filtersOn(vertex.name()));
    }

    private boolean canSeek(Step step) {
        String name = step.relationship().name();
        LabelExpression types = step.relationship().types();
        List<Filter> filters = step.relationship().length() == null ? filtersOn(name) : List.of();
        boolean identified = filters.stream()
                .anyMatch(filter -> filter.phrase().expression() instanceof Expression.Comparison comparison
                        && Anchors.identifies(Anchors.sought(comparison), name));
        return identified || (types != null && isIndexed(false, types.required(), filters));
    }

    private List<Filter> filtersOn(String variable) {
        return skeleton.within(List.of(variable), skeleton.filters());
    }

    private Restriction probe(String vertex, String pattern, List<Filter> filters) {
        IntStream.Builder ids = IntStream.builder();
        host.run("MATCH " + pattern + "\n" + Filter.cypher(filters) + "RETURN " + Source.quote(vertex) + " LIMIT "
                        + (Restriction.FEW + 1))
                .drain(row -> ids.add(HostOpening.id(row[0])));
        return new Restriction(vertex, ids.build().toArray(), "Neo4j's seek for " + Filter.describe(filters));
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
                                .allMatch(key -> mention(filters, key))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A false alarm costs time, never a wrong row. */
    private static boolean mention(List<Filter> filters, String key) {
        return filters.stream()
                .map(filter -> filter.phrase().text())
                .anyMatch(text -> text.contains("." + key) || text.contains(Source.quote(key)));
    }
}
