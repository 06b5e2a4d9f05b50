package wcoj.procedures.evaluate;

import static wcoj.procedures.evaluate.Unboxed.BOXED;
import static wcoj.procedures.evaluate.Unboxed.FALSE;
import static wcoj.procedures.evaluate.Unboxed.NULL;
import static wcoj.procedures.evaluate.Unboxed.TRUE;
import static wcoj.procedures.evaluate.Unboxed.integer;
import static wcoj.procedures.evaluate.Unboxed.isInteger;
import static wcoj.procedures.evaluate.Unboxed.isNumber;
import static wcoj.procedures.evaluate.Unboxed.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.UnboxedComparison.Operand;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.pattern.Term.Calculation;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/**
 * Makes the {@link UnboxedEvaluator}s of one join. Each gives the value that its {@link TermEvaluator} would, or else
 * {@link Unboxed#BOXED}: {@code r.amount / 0} is left to the evaluator that can fail.
 */
public record UnboxedEvaluators(TermEvaluators boxed) {
    private static final UnboxedEvaluator UNKNOWN = (nodes, edges, aggregates) -> BOXED;

    public UnboxedEvaluator of(Term term) {
        if (term instanceof Term.Given given) {
            long value = Unboxed.of(boxed.givens().apply(given.expression()));
            return (nodes, edges, aggregates) -> value;
        } else if (term instanceof Term.Aggregated aggregated) {
            int index = aggregated.index();
            return (nodes, edges, aggregates) -> aggregates[index];
        } else if (term instanceof Term.Attribute attribute) {
            return attribute(attribute);
        } else if (term instanceof Term.Coalesce) {
            UnboxedEvaluator[] parts = partsOf(term);
            return (nodes, edges, aggregates) -> {
                long value = NULL;
                for (int i = 0; i < parts.length && value == NULL; i++) {
                    value = parts[i].evaluate(nodes, edges, aggregates);
                }
                return value;
            };
        }
        return term instanceof Calculation calculation ? calculation(calculation) : UNKNOWN;
    }

    private UnboxedEvaluator[] partsOf(Term term) {
        return term.parts().stream().map(this::of).toArray(UnboxedEvaluator[]::new);
    }

    private UnboxedEvaluator attribute(Term.Attribute attribute) {
        boolean ofNode = attribute.element().entity() == Entity.NODE;
        int variable = attribute.element().variable();
        if (!(attribute instanceof Term.PropertyOf term)) {
            return attribute instanceof Term.IdOf
                    ? (nodes, edges, aggregates) -> Unboxed.of((ofNode ? nodes : edges)[variable])
                    : UNKNOWN;
        }
        Property property = boxed.properties().get(term);
        return (nodes, edges, aggregates) -> {
            int id = (ofNode ? nodes : edges)[variable];
            Property.Kind kind = property.kind(id);
            if (kind == Property.Kind.DOUBLE) {
                return Unboxed.of(property.doubleValue(id));
            } else if (kind == Property.Kind.LONG) {
                return Unboxed.of(property.longValue(id));
            }
            return property.utf8(id) != null ? BOXED : Unboxed.of(property.value(id));
        };
    }

    private UnboxedEvaluator calculation(Calculation calculation) {
        UnboxedEvaluator[] parts = partsOf(calculation);
        ComparisonOperator comparison = calculation.comparison();
        String function = calculation.function();
        if (comparison != null) {
            return comparison.isRelational()
                    ? comparison(comparison, calculation.parts(), parts[0], parts[1])
                    : UNKNOWN;
        }
        return switch (function) {
            case Calculation.CASE -> choice(parts);
            case Calculation.AND -> junction(parts, FALSE, TRUE);
            case Calculation.OR -> junction(parts, TRUE, FALSE);
            case Calculation.IS_NULL -> unary(parts[0], x -> x == BOXED ? BOXED : Unboxed.of(x == NULL));
            case Calculation.NOT ->
                unary(parts[0], x -> x == TRUE ? FALSE : x == FALSE ? TRUE : x == NULL ? NULL : BOXED);
            case Calculation.NEGATIVE ->
                onNumber(parts[0], x -> isInteger(x) ? Unboxed.of(-integer(x)) : Unboxed.of(-number(x)));
            case "abs" ->
                onNumber(
                        parts[0],
                        x -> isInteger(x) ? Unboxed.of(Math.abs(integer(x))) : Unboxed.of(Math.abs(number(x))));
            case "tointeger" -> onNumber(parts[0], x -> Unboxed.of((long) number(x)));
            case "sqrt", "floor", "ceil", "log", "exp", "tofloat" -> {
                DoubleUnaryOperator real = Builtins.onReals(function);
                yield onNumber(parts[0], x -> Unboxed.of(real.applyAsDouble(number(x))));
            }
            case "+", "-", "*", "/", "%", "^" -> arithmetic(function.charAt(0), parts[0], parts[1]);
            default -> UNKNOWN;
        };
    }

    private static UnboxedEvaluator unary(UnboxedEvaluator operand, LongUnaryOperator operator) {
        return (nodes, edges, aggregates) -> operator.applyAsLong(operand.evaluate(nodes, edges, aggregates));
    }

    private static UnboxedEvaluator onNumber(UnboxedEvaluator operand, LongUnaryOperator operator) {
        return (nodes, edges, aggregates) -> {
            long x = operand.evaluate(nodes, edges, aggregates);
            return isNumber(x) ? operator.applyAsLong(x) : x == NULL ? NULL : BOXED;
        };
    }

    private static UnboxedEvaluator arithmetic(char operator, UnboxedEvaluator left, UnboxedEvaluator right) {
        return (nodes, edges, aggregates) -> {
            long x = left.evaluate(nodes, edges, aggregates);
            long y = right.evaluate(nodes, edges, aggregates);
            if (!isNumber(x) || !isNumber(y)) {
                return nullOrBoxed(x, y);
            } else if ((operator == '/' || operator == '%') && number(y) == 0) {
                return BOXED;
            }
            return isInteger(x) && isInteger(y) && operator != '^'
                    ? onIntegers(operator, integer(x), integer(y))
                    : Unboxed.of(onReals(operator, number(x), number(y)));
        };
    }

    /** An operand that is {@link Unboxed#BOXED} may stand for an error, which a null beside it does not excuse. */
    private static long nullOrBoxed(long x, long y) {
        return (x == NULL && (y == NULL || isNumber(y))) || (y == NULL && isNumber(x)) ? NULL : BOXED;
    }

    private static long onIntegers(char operator, long x, long y) {
        return switch (operator) {
            case '+' -> Unboxed.of(x + y);
            case '-' -> Unboxed.of(x - y);
            case '*' -> Math.multiplyHigh(x, y) == (x * y) >> 63 ? Unboxed.of(x * y) : BOXED;
            case '/' -> Unboxed.of(x / y);
            default -> Unboxed.of(x % y);
        };
    }

    private static double onReals(char operator, double x, double y) {
        return switch (operator) {
            case '+' -> x + y;
            case '-' -> x - y;
            case '*' -> x * y;
            case '/' -> x / y;
            case '%' -> x % y;
            default -> Math.pow(x, y);
        };
    }

    private UnboxedEvaluator comparison(
            ComparisonOperator operator, List<Term> terms, UnboxedEvaluator left, UnboxedEvaluator right) {
        int accepted = UnboxedComparison.outcomesOf(operator);
        Operand leftText = Operand.of(terms.get(0), boxed);
        Operand rightText = Operand.of(terms.get(1), boxed);
        return (nodes, edges, aggregates) -> {
            long x = left.evaluate(nodes, edges, aggregates);
            long y = right.evaluate(nodes, edges, aggregates);
            if (isNumber(x) && isNumber(y)) {
                return Unboxed.of((accepted & UnboxedComparison.outcome(number(x), number(y))) != 0);
            } else if (x != BOXED && y != BOXED) {
                return x == NULL || y == NULL ? NULL : compareTruths(accepted, x, y);
            }
            byte[] first = leftText == null ? null : leftText.textAt(leftText.id(nodes, edges));
            byte[] second = rightText == null ? null : rightText.textAt(rightText.id(nodes, edges));
            return first == null || second == null
                    ? BOXED
                    : Unboxed.of((accepted & UnboxedComparison.outcome(Arrays.compareUnsigned(first, second), 0)) != 0);
        };
    }

    private static long compareTruths(int accepted, long x, long y) {
        return isNumber(x) || isNumber(y)
                ? BOXED
                : Unboxed.of((accepted & UnboxedComparison.outcome(Long.compare(x, y), 0)) != 0);
    }

    private static UnboxedEvaluator junction(UnboxedEvaluator[] operands, long decisive, long neutral) {
        return (nodes, edges, aggregates) -> {
            long result = neutral;
            for (UnboxedEvaluator operand : operands) {
                long value = operand.evaluate(nodes, edges, aggregates);
                if (value == NULL) {
                    result = NULL;
                } else if (value != neutral) {
                    return value == decisive ? decisive : BOXED;
                }
            }
            return result;
        };
    }

    private static UnboxedEvaluator choice(UnboxedEvaluator[] parts) {
        int conditions = parts.length / 2;
        return (nodes, edges, aggregates) -> {
            for (int branch = 0; branch < conditions; branch++) {
                long truth = parts[branch].evaluate(nodes, edges, aggregates);
                if (truth != FALSE && truth != NULL) {
                    return truth == TRUE ? parts[conditions + branch].evaluate(nodes, edges, aggregates) : BOXED;
                }
            }
            return parts[2 * conditions].evaluate(nodes, edges, aggregates);
        };
    }
}
