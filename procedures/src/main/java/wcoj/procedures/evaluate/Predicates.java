package wcoj.procedures.evaluate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.BooleanValue;
import wcoj.core.pattern.Arguments.Predicate;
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
        if (check.terms().anyMatch(Term.Calculation.class::isInstance)) {
            return calculated(comparison);
        }
        Predicate general = onValues(comparison, evaluators::of);
        Operand left = Operand.of(comparison.left(), evaluators);
        Operand right = Operand.of(comparison.right(), evaluators);
        return left != null && right != null && comparison.operator().isRelational()
                ? new UnboxedComparison(comparison.operator(), check.expected(), left, right, general)
                : general;
    }

    private Predicate calculated(Check.Comparison comparison) {
        Predicate general = onValues(comparison, evaluators::orUndecided);
        UnboxedEvaluator unboxed = new UnboxedEvaluators(evaluators)
                .of(new Term.Calculation(comparison.operator().name(), List.of(comparison.left(), comparison.right())));
        long expected = Unboxed.of(comparison.expected());
        return (nodes, edges) -> {
            long value = unboxed.evaluate(nodes, edges, LongArrays.EMPTY_ARRAY);
            try {
                return value == Unboxed.BOXED ? general.test(nodes, edges) : value == expected;
            } catch (UndecidedException leftToNeo4j) {
                onFailure.run();
                return true;
            }
        };
    }

    private Predicate onValues(Check.Comparison comparison, Function<Term, TermEvaluator> terms) {
        ComparisonOperator operator = comparison.operator();
        boolean expected = comparison.expected();
        TermEvaluator left = terms.apply(comparison.left());
        if (operator == ComparisonOperator.IN && comparison.right() instanceof Term.Given list) {
            UnaryOperator<AnyValue> in = Comparisons.in(evaluators.givens().apply(list.expression()));
            return (nodes, edges) -> is(expected, in.apply(left.evaluate(nodes, edges)));
        }
        TermEvaluator right = terms.apply(comparison.right());
        return (nodes, edges) ->
                is(expected, Comparisons.apply(operator, left.evaluate(nodes, edges), right.evaluate(nodes, edges)));
    }

    private static boolean is(boolean expected, AnyValue value) {
        return value instanceof BooleanValue truth && truth.booleanValue() == expected;
    }
}
