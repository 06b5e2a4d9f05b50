package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.virtual.VirtualNodeValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Skeleton.Vertex;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Constant;
import wcoj.procedures.syntax.Expression.Operator;

/**
 * Finds the nodes that a join can start from without running a query: those that a filter names, by id, as a
 * parameter, or by a key that Neo4j has indexed. The filter stays in the join, so a few nodes too many do no harm.
 */
public final class Anchors {
    private Anchors() {}

    public static List<Restriction> of(Skeleton skeleton, Host host) {
        List<Restriction> anchors = new ArrayList<>();
        for (Filter filter : skeleton.filters()) {
            if (filter.phrase().expression() instanceof Comparison comparison) {
                for (Vertex vertex : skeleton.vertices()) {
                    int[] nodes = nodes(vertex, comparison, skeleton, host);
                    if (nodes != null) {
                        anchors.add(new Restriction(
                                vertex.name(), nodes, filter.phrase().text()));
                    }
                }
            }
        }
        return anchors;
    }

    /** The side of an {@code =} or {@code IN} whose other side is a constant, else null. */
    static @Nullable Expression sought(Comparison comparison) {
        boolean equal = comparison.operator() == Operator.EQUAL;
        if ((equal || comparison.operator() == Operator.IN) && comparison.right() instanceof Constant) {
            return comparison.left();
        }
        return equal && comparison.left() instanceof Constant ? comparison.right() : null;
    }

    /** Whether the expression is the variable, its id or its element id. */
    static boolean identifies(@Nullable Expression expression, String variable) {
        Expression named = new Expression.Variable(variable);
        return named.equals(expression)
                || (expression instanceof Expression.Call call
                        && List.of("id", "elementid").contains(call.function())
                        && call.arguments().equals(List.of(named)));
    }

    private static int @Nullable [] nodes(Vertex vertex, Comparison comparison, Skeleton skeleton, Host host) {
        Expression sought = sought(comparison);
        if (sought == null || !names(sought, vertex)) {
            return null;
        }
        AnyValue given =
                host.valueOf(comparison.right() instanceof Constant right ? right : (Constant) comparison.left());
        List<AnyValue> values = new ArrayList<>();
        if (comparison.operator() == Operator.IN && given instanceof SequenceValue list) {
            list.forEach(values::add);
        } else {
            values.add(given);
        }
        return nodes(vertex, sought, values, skeleton, host);
    }

    /** Whether the expression identifies the vertex, or is a property of it. */
    static boolean names(Expression expression, Vertex vertex) {
        return identifies(expression, vertex.name())
                || (expression instanceof Expression.Property property
                        && property.subject().equals(new Expression.Variable(vertex.name())));
    }

    /** The nodes for which an expression that {@link #names} the vertex has one of the values. Null without an index. */
    static int @Nullable [] nodes(
            Vertex vertex, Expression sought, List<AnyValue> values, Skeleton skeleton, Host host) {
        Caller caller = host.caller();
        if (sought instanceof Expression.Property property) {
            return seek(skeleton.requiredLabels(vertex), property.key(), values, caller);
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
