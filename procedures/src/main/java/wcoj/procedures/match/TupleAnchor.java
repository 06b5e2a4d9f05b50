package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.Values;
import wcoj.core.graph.join.TupleList;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Caller;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Printer;

/**
 * The nodes that a filter such as {@code [a.id, b.id] IN $pairs} names together. As with {@link Anchors}, the filter
 * stays in the join, so a few tuples too many do no harm.
 *
 * @param tuples each has a node for each of the variables
 */
public record TupleAnchor(List<String> variables, List<int[]> tuples, String origin) {
    /** Keys that many nodes share multiply the tuples. Beyond this many for each that was given, they are not worth it. */
    private static final int MAX_GROWTH = 16;

    /** Looks at the conditions whose list {@code values} has a value for. */
    static List<TupleAnchor> of(QueryGraph graph, Function<Expression, @Nullable AnyValue> values, Caller caller) {
        List<TupleAnchor> anchors = new ArrayList<>();
        for (QueryGraph.Conjunct conjunct : graph.conditions()) {
            if (conjunct.expression() instanceof Comparison comparison
                    && comparison.operator() == ComparisonOperator.IN
                    && comparison.left() instanceof Expression.ListOf tuple
                    && values.apply(comparison.right()) instanceof SequenceValue list) {
                TupleAnchor anchor =
                        of(tuple.elements(), rows(list, tuple.elements().size()), comparison, graph, caller);
                if (!anchor.variables().isEmpty()) {
                    anchors.add(anchor);
                }
            }
        }
        return anchors;
    }

    /** Each variable's nodes on their own. */
    public List<Restriction> restrictions() {
        return IntStream.range(0, variables.size())
                .mapToObj(column -> new Restriction(
                        variables.get(column),
                        tuples.stream()
                                .mapToInt(tuple -> tuple[column])
                                .distinct()
                                .toArray(),
                        () -> origin))
                .toList();
    }

    /** The pattern with the tuples as one more of its tests, if they are of two or more different node variables. */
    Pattern restrict(Pattern pattern, Expansion expansion, List<Arguments.Predicate> tests) {
        int[] nodes = variables.stream()
                .mapToInt(name -> ((Element) expansion.resolve(name)).variable())
                .toArray();
        if (Arrays.stream(nodes).distinct().count() < Math.max(2, nodes.length)) {
            return pattern;
        }
        double combinations = restrictions().stream()
                .mapToDouble(restriction -> Math.max(1, restriction.ids().length))
                .reduce(1, (a, b) -> a * b);
        Variables used = Arrays.stream(nodes).mapToObj(Variables::node).reduce(Variables.NONE, Variables::plus);
        List<Condition> conditions = new ArrayList<>(pattern.conditions());
        // Plans are cached by their pattern, so the share is rounded to a power of two.
        double share = Math.scalb(1.0, Math.getExponent(Math.min(1, Math.max(1, tuples.size()) / combinations)));
        conditions.add(new Condition.Test(tests.size(), used, share, "the tuples of " + origin));
        tests.add(new TupleList(nodes, tuples));
        return new Pattern(pattern.nodes(), pattern.edges(), conditions);
    }

    /** The members of the list that a tuple of this size can equal. */
    private static List<List<AnyValue>> rows(SequenceValue list, int size) {
        List<List<AnyValue>> rows = new ArrayList<>();
        for (AnyValue member : list) {
            List<AnyValue> row = new ArrayList<>();
            if (member instanceof SequenceValue values) {
                values.forEach(row::add);
            }
            if (row.size() == size && !row.contains(Values.NO_VALUE)) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Takes in one element after another, and passes over those that name no nodes or too many. */
    private static TupleAnchor of(
            List<Expression> elements,
            List<List<AnyValue>> rows,
            Expression condition,
            QueryGraph graph,
            Caller caller) {
        List<String> variables = new ArrayList<>();
        List<List<int[]>> columns = new ArrayList<>();
        for (int place = 0; place < elements.size(); place++) {
            for (Vertex vertex : graph.vertices()) {
                List<int[]> column = variables.contains(vertex.name())
                        ? null
                        : column(vertex, elements.get(place), rows, place, graph, caller);
                if (column != null) {
                    variables.add(vertex.name());
                    columns.add(column);
                    if (tupleCount(columns, rows.size()) > (double) MAX_GROWTH * rows.size()) {
                        variables.remove(vertex.name());
                        columns.remove(columns.size() - 1);
                    }
                }
            }
        }
        List<int[]> tuples = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            combine(columns, row, new int[columns.size()], 0, tuples);
        }
        return new TupleAnchor(variables, tuples, Printer.READABLE.print(condition));
    }

    /** For each row, the nodes that its value at this place names. Null if that takes a query. */
    private static @Nullable List<int[]> column(
            Vertex vertex, Expression element, List<List<AnyValue>> rows, int place, QueryGraph graph, Caller caller) {
        if (!Equality.names(vertex.name(), element)) {
            return null;
        }
        Map<AnyValue, int[]> known = new HashMap<>();
        List<int[]> column = new ArrayList<>();
        for (List<AnyValue> row : rows) {
            int[] nodes = known.computeIfAbsent(
                    row.get(place),
                    value -> Anchors.nodes(
                            graph.requiredLabels(vertex), Equality.keyOf(element), List.of(value), caller));
            if (nodes == null) {
                return null;
            }
            column.add(nodes);
        }
        return column;
    }

    private static double tupleCount(List<List<int[]>> columns, int rows) {
        return IntStream.range(0, rows)
                .mapToDouble(row -> columns.stream()
                        .mapToDouble(column -> column.get(row).length)
                        .reduce(1, (a, b) -> a * b))
                .sum();
    }

    private static void combine(List<List<int[]>> columns, int row, int[] tuple, int place, List<int[]> into) {
        if (place == tuple.length) {
            into.add(tuple.clone());
            return;
        }
        for (int node : columns.get(place).get(row)) {
            tuple[place] = node;
            combine(columns, row, tuple, place + 1, into);
        }
    }
}
