package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.virtual.VirtualNodeValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;

/**
 * Where a join can start. The conditions that these come from stay in the join, so a few nodes too many do no harm.
 */
public record Anchors(List<Restriction> restrictions, List<TupleAnchor> tuples) {
    public static final Anchors NONE = new Anchors(List.of(), List.of());

    /**
     * The nodes that conditions name by id, as a value, or by a key that Neo4j has indexed. Runs no query.
     *
     * @param values gives the value of an expression, or null if it has none yet
     */
    public static Anchors of(QueryGraph graph, Function<Expression, @Nullable AnyValue> values, Caller caller) {
        List<Restriction> restrictions = new ArrayList<>();
        for (Conjunct conjunct : graph.conditions()) {
            for (Vertex vertex : graph.vertices()) {
                Equality equality = Equality.on(vertex.name(), conjunct.expression());
                AnyValue value = equality == null ? null : values.apply(equality.value());
                int[] nodes = equality == null || value == null
                        ? null
                        : nodes(
                                graph.requiredLabels(vertex),
                                equality.key(),
                                equality.isList() ? elements(value) : List.of(value),
                                caller);
                if (nodes != null) {
                    restrictions.add(new Restriction(vertex.name(), nodes, () -> Conjunct.describe(List.of(conjunct))));
                }
            }
        }
        return new Anchors(restrictions, List.of()).plusTuples(TupleAnchor.of(graph, values, caller));
    }

    public Anchors plus(List<Restriction> more) {
        return new Anchors(concat(restrictions, more), tuples);
    }

    public Anchors plus(Anchors more) {
        return new Anchors(concat(restrictions, more.restrictions), concat(tuples, more.tuples));
    }

    public Anchors plusTuples(List<TupleAnchor> more) {
        List<Restriction> each =
                more.stream().flatMap(anchor -> anchor.restrictions().stream()).toList();
        return new Anchors(concat(restrictions, each), concat(tuples, more));
    }

    boolean isNarrow() {
        return restrictions.stream().anyMatch(Restriction::isNarrow);
    }

    private static <T> List<T> concat(List<T> some, List<T> more) {
        return more.isEmpty()
                ? some
                : Stream.concat(some.stream(), more.stream()).toList();
    }

    private static List<AnyValue> elements(AnyValue value) {
        List<AnyValue> elements = new ArrayList<>();
        if (value instanceof SequenceValue list) {
            list.forEach(elements::add);
        } else {
            elements.add(value);
        }
        return elements;
    }

    /** The nodes whose key, or without one whose identity, has one of the values. Null unless one of the labels has an index. */
    public static int @Nullable [] nodes(
            List<String> labels, @Nullable String key, List<AnyValue> values, Caller caller) {
        if (key != null) {
            return seek(labels, key, values, caller);
        }
        ToLongFunction<AnyValue> id = value -> value instanceof VirtualNodeValue node
                ? node.id()
                : value instanceof NumberValue number
                        ? number.longValue()
                        : value instanceof TextValue text ? caller.id(Entity.NODE, text.stringValue()) : -1;
        return values.stream()
                .mapToLong(id)
                .filter(node -> node >= 0 && node < Integer.MAX_VALUE)
                .mapToInt(node -> (int) node)
                .toArray();
    }

    private static int @Nullable [] seek(List<String> labels, String key, List<AnyValue> values, Caller caller) {
        if (!values.stream().allMatch(Value.class::isInstance)) {
            return null;
        }
        List<Value> storable = values.stream().map(Value.class::cast).toList();
        for (String label : labels) {
            int[] nodes = caller.seek(caller.label(label), caller.key(key), storable);
            if (nodes != null) {
                return nodes;
            }
        }
        return null;
    }
}
