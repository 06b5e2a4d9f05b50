package wcoj.procedures.evaluate;

import java.time.DateTimeException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.Neo4jException;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.TextValue;
import wcoj.core.pattern.Arguments.Predicate;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.UnboxedComparison.Operand;
import wcoj.procedures.pattern.Check;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/**
 * Makes the predicates that the join calls. They are thread-safe if their properties are columns.
 *
 * @param onFailure is told, on any thread, when a predicate passes only because its arithmetic has failed
 */
public record Predicates(TermEvaluators evaluators, Runnable onFailure) {
    public Predicate of(Check check) {
        if (check instanceof Check.IsNull isNull) {
            TermEvaluator operand = evaluators.of(isNull.operand());
            return (nodes, edges) -> Comparisons.isNull(operand.evaluate(nodes, edges)) == isNull.expected();
        }
        Check.Comparison comparison = (Check.Comparison) check;
        Predicate general = onValues(comparison);
        if (check.terms().anyMatch(Term.Calculation.class::isInstance)) {
            return (nodes, edges) -> {
                try {
                    return general.test(nodes, edges);
                } catch (Neo4jException
                        | ArithmeticException
                        | DateTimeException
                        | IllegalArgumentException
                        | UndecidedException leftToNeo4j) {
                    onFailure.run();
                    return true;
                }
            };
        }
        Operand left = operand(comparison.left());
        Operand right = operand(comparison.right());
        return left != null && right != null && comparison.operator().isRelational()
                ? new UnboxedComparison(comparison.operator(), check.expected(), left, right, general)
                : general;
    }

    private Predicate onValues(Check.Comparison comparison) {
        ComparisonOperator operator = comparison.operator();
        boolean expected = comparison.expected();
        TermEvaluator left = evaluators.of(comparison.left());
        if (operator == ComparisonOperator.IN && comparison.right() instanceof Term.Given list) {
            UnaryOperator<AnyValue> in = Comparisons.in(evaluators.givens().apply(list.expression()));
            return (nodes, edges) -> is(expected, in.apply(left.evaluate(nodes, edges)));
        }
        TermEvaluator right = evaluators.of(comparison.right());
        return (nodes, edges) ->
                is(expected, Comparisons.apply(operator, left.evaluate(nodes, edges), right.evaluate(nodes, edges)));
    }

    private static boolean is(boolean expected, AnyValue value) {
        return value instanceof BooleanValue truth && truth.booleanValue() == expected;
    }

    /** Null unless the term may be a number or a string that can be read without allocation. */
    private @Nullable Operand operand(Term term) {
        if (term instanceof Term.Given given) {
            AnyValue value = evaluators.givens().apply(given.expression());
            if (value instanceof IntegralValue number) {
                return Operand.of(number.longValue());
            }
            if (value instanceof TextValue text) {
                return Operand.of(text.stringValue());
            }
            return value instanceof FloatingPointValue number ? Operand.of(number.doubleValue()) : null;
        }
        if (term instanceof Term.Attribute attribute && !(term instanceof Term.ElementIdOf)) {
            return Operand.of(
                    attribute.element().entity() == Entity.NODE,
                    attribute.element().variable(),
                    term instanceof Term.PropertyOf property
                            ? evaluators.properties().get(property)
                            : null);
        }
        return null;
    }
}
