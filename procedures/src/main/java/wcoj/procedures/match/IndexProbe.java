package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.NumberValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.host.Host;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.Printer;

/**
 * A look into one of Neo4j's indexes for what {@link Anchors} cannot find: ranges, prefixes, relationships.
 *
 * @param variable the node or relationship that the conditions are on
 * @param anchored the node that the hits restrict
 */
public record IndexProbe(String variable, String anchored, String pattern, List<Conjunct> conditions) {
    private static final Set<IndexType> SEEKABLE = EnumSet.of(IndexType.RANGE, IndexType.TEXT, IndexType.POINT);

    /** Those that Neo4j's indexes allow. Runs no query. */
    public static List<IndexProbe> of(QueryGraph graph, boolean withRelationships, Environment environment) {
        Host host = environment.host();
        List<Conjunct> seekable = graph.conditions().stream()
                .filter(conjunct -> !mayMissZero(conjunct, environment.interpreter()))
                .toList();
        List<IndexProbe> probes = new ArrayList<>();
        Printer printer = host.printer();
        for (Vertex vertex : graph.vertices()) {
            List<Conjunct> conditions = QueryGraph.within(List.of(vertex.name()), seekable);
            if (isIndexed(true, graph.requiredLabels(vertex), vertex.name(), conditions, host)) {
                probes.add(new IndexProbe(vertex.name(), vertex.name(), vertex.cypher(printer), conditions));
            }
        }
        for (Step step : withRelationships ? graph.steps() : List.<Step>of()) {
            List<Conjunct> conditions = step.isSingle() ? QueryGraph.within(List.of(step.name()), seekable) : List.of();
            LabelExpression types = step.relationship().types();
            if (conditions.stream().anyMatch(conjunct -> identifies(conjunct, step.name()))
                    || (types != null && isIndexed(false, types.required(), step.name(), conditions, host))) {
                String from = graph.vertices().get(step.from()).name();
                String pattern =
                        "(" + printer.variable(from) + ")" + step.cypher(printer.variable(step.name()), false) + "()";
                probes.add(new IndexProbe(step.name(), from, pattern, conditions));
            }
        }
        return probes;
    }

    /** Whether the condition lets 0.0 and -0.0 pass alike. An index keeps them apart, and a seek may find only one. */
    static boolean mayMissZero(Conjunct conjunct, Interpreter interpreter) {
        return conjunct.expression() instanceof Expression.Comparison comparison
                && (comparison.operator() == Expression.ComparisonOperator.EQUAL
                        || comparison.operator() == Expression.ComparisonOperator.IN)
                && Stream.of(comparison.left(), comparison.right()).anyMatch(Expression.Property.class::isInstance)
                && (hasZero(interpreter.constant(comparison.left()))
                        || hasZero(interpreter.constant(comparison.right())));
    }

    private static boolean hasZero(@Nullable AnyValue value) {
        return value instanceof SequenceValue list
                ? StreamSupport.stream(list.spliterator(), false).anyMatch(IndexProbe::hasZero)
                : value instanceof NumberValue number && number.doubleValue() == 0;
    }

    /** Whether Neo4j may walk this index in the order of the value, and so need no sort. */
    public boolean givesOrderOf(Expression value) {
        return value instanceof Expression.Property property
                && property.subject().equals(new Expression.Variable(variable))
                && reads(conditions, variable, property.key());
    }

    /** The hits, or null if they are many. It then reads only the first of them. */
    @Nullable
    Restriction run(Host host) {
        IntStream.Builder ids = IntStream.builder();
        host.run("MATCH " + pattern + "\n" + Conjunct.cypher(conditions, host.printer()) + "RETURN "
                        + host.printer().variable(anchored) + " LIMIT " + (Restriction.FEW + 1))
                .drain(row -> ids.add(HostMatches.id(row[0])));
        Restriction hits = new Restriction(anchored, ids.build().toArray(), this::describe);
        return hits.isNarrow() ? hits : null;
    }

    String describe() {
        return "Neo4j's seek for " + Conjunct.describe(conditions);
    }

    private static boolean identifies(Conjunct conjunct, String variable) {
        Equality equality = Equality.on(variable, conjunct.expression());
        return equality != null && equality.key() == null && Expressions.isConstant(equality.value());
    }

    private static boolean isIndexed(
            boolean onNodes, List<String> tokens, String variable, List<Conjunct> conditions, Host host) {
        if (tokens.isEmpty() || conditions.isEmpty()) {
            return false;
        }
        for (IndexDefinition index : host.indexes()) {
            if (SEEKABLE.contains(index.getIndexType()) && index.isNodeIndex() == onNodes) {
                String token = onNodes
                        ? index.getLabels().iterator().next().name()
                        : index.getRelationshipTypes().iterator().next().name();
                if (tokens.contains(token)
                        && StreamSupport.stream(index.getPropertyKeys().spliterator(), false)
                                .allMatch(key -> reads(conditions, variable, key))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The index may not serve a condition that reads the key. That costs time, never a wrong row. */
    private static boolean reads(List<Conjunct> conditions, String variable, String key) {
        Expression property = new Expression.Property(new Expression.Variable(variable), key);
        return conditions.stream().anyMatch(conjunct -> Expressions.contains(conjunct.expression(), property::equals));
    }
}
