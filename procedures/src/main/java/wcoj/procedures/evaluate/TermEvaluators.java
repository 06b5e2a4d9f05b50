package wcoj.procedures.evaluate;

import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.neo4j.exceptions.Neo4jException;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.syntax.Expression;

/**
 * Makes the evaluators of one join, for which {@code givens} has the value of each {@link Term.Given}. Nodes and relationships come out as references by id, the same that Neo4j's own
 * operators pass on, so whatever happens to them later is treated as Neo4j would.
 */
public record TermEvaluators(Caller caller, Properties properties, Function<Expression, AnyValue> givens) {
    public TermEvaluator of(Term term) {
        if (term instanceof Element element) {
            int variable = element.variable();
            return element.entity() == Entity.NODE
                    ? (nodes, edges) -> VirtualValues.node(nodes[variable])
                    : (nodes, edges) -> VirtualValues.relationship(edges[variable]);
        }
        if (term instanceof Term.Given given) {
            AnyValue value = givens.apply(given.expression());
            return (nodes, edges) -> value;
        }
        if (term instanceof Term.Attribute attribute) {
            return attribute(attribute);
        }
        if (term instanceof Term.PathOf path) {
            return (nodes, edges) ->
                    VirtualValues.pathReference(ids(path.nodes(), nodes), ids(path.relationships(), edges));
        }
        if (term instanceof Term.Calculation calculation) {
            return calculation(calculation);
        }
        TermEvaluator[] elements = term.parts().stream().map(this::of).toArray(TermEvaluator[]::new);
        if (term instanceof Term.Coalesce) {
            return (nodes, edges) -> {
                AnyValue value = Values.NO_VALUE;
                for (int i = 0; i < elements.length && Comparisons.isNull(value); i++) {
                    value = elements[i].evaluate(nodes, edges);
                }
                return value;
            };
        }
        return (nodes, edges) -> VirtualValues.list(evaluateAll(elements, nodes, edges));
    }

    /** The same as {@link #of}, but any failure is an {@link UndecidedException}: only Neo4j knows the right error. */
    public TermEvaluator orUndecided(Term term) {
        TermEvaluator evaluator = of(term);
        return (nodes, edges) -> {
            try {
                return evaluator.evaluate(nodes, edges);
            } catch (Neo4jException | ArithmeticException | DateTimeException | IllegalArgumentException e) {
                throw new UndecidedException();
            }
        };
    }

    private static AnyValue[] evaluateAll(TermEvaluator[] evaluators, int[] nodes, int[] edges) {
        AnyValue[] values = new AnyValue[evaluators.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = evaluators[i].evaluate(nodes, edges);
        }
        return values;
    }

    private TermEvaluator attribute(Term.Attribute attribute) {
        Entity entity = attribute.element().entity();
        boolean ofNode = entity == Entity.NODE;
        int variable = attribute.element().variable();
        if (attribute instanceof Term.PropertyOf term) {
            Property property = properties.get(term);
            return (nodes, edges) -> property.value((ofNode ? nodes : edges)[variable]);
        }
        if (attribute instanceof Term.IdOf) {
            return (nodes, edges) -> Values.longValue((ofNode ? nodes : edges)[variable]);
        }
        return (nodes, edges) -> Values.stringOrNoValue(caller.elementId(entity, (ofNode ? nodes : edges)[variable]));
    }

    private TermEvaluator calculation(Term.Calculation calculation) {
        TermEvaluator[] parts = calculation.parts().stream().map(this::of).toArray(TermEvaluator[]::new);
        String function = calculation.function();
        TermEvaluator first = parts[0];
        TermEvaluator last = parts[parts.length - 1];
        if (function.equals(Term.Calculation.CASE)) {
            return (nodes, edges) -> Builtins.choose(parts.length, i -> parts[i].evaluate(nodes, edges));
        }
        if (function.equals(Term.Calculation.AND) || function.equals(Term.Calculation.OR)) {
            boolean decisive = function.equals(Term.Calculation.OR);
            return (nodes, edges) -> Builtins.junction(parts.length, i -> parts[i].evaluate(nodes, edges), decisive);
        }
        if (parts.length == 1) {
            UnaryOperator<AnyValue> operator = unary(function);
            return (nodes, edges) -> operator.apply(first.evaluate(nodes, edges));
        }
        Expression.ComparisonOperator comparison = calculation.comparison();
        BinaryOperator<AnyValue> operator =
                comparison == null ? Builtins.arithmetic(function) : (x, y) -> Comparisons.apply(comparison, x, y);
        return (nodes, edges) -> operator.apply(first.evaluate(nodes, edges), last.evaluate(nodes, edges));
    }

    private UnaryOperator<AnyValue> unary(String function) {
        return switch (function) {
            case Term.Calculation.IS_NULL -> value -> Values.booleanValue(Comparisons.isNull(value));
            case Term.Calculation.NOT -> Builtins::not;
            case Term.Calculation.NEGATIVE -> Builtins::negative;
            default -> {
                UnaryOperator<AnyValue> builtin = Objects.requireNonNull(Builtins.function(function, caller));
                yield value -> Comparisons.isNull(value) ? value : builtin.apply(value);
            }
        };
    }

    private static long[] ids(List<Element> elements, int[] byVariable) {
        long[] ids = new long[elements.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = byVariable[elements.get(i).variable()];
        }
        return ids;
    }
}
