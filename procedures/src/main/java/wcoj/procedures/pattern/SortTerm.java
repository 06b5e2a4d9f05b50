package wcoj.procedures.pattern;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import wcoj.procedures.pattern.Term.Calculation;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expressions;

/**
 * Resolves the key of an ordering into the forms that can be bounded. A {@code reduce} is unrolled, and a {@code CASE}
 * that picks the smallest or largest of its values becomes a calculation of its own. Such terms are never evaluated:
 * those two agree with Cypher only where no value is null.
 */
public final class SortTerm {
    public static final String LEAST = "least";
    public static final String GREATEST = "greatest";
    public static final String COALESCE = "coalesce";

    /** Nested {@code reduce}s multiply, and one that uses its accumulator twice doubles at each step. */
    private static final int MAX_SIZE = 2000;

    private int steps;

    private SortTerm() {}

    /** Throws {@link NotInJoinException} for any other form. */
    public static Term of(Ordering ordering, Expansion expansion) {
        return new SortTerm().resolve(ordering.key(), expansion.scope());
    }

    private Term resolve(Expression expression, Scope scope) {
        if (++steps > MAX_SIZE) {
            throw new NotInJoinException();
        }
        if (Expressions.isConstant(expression)) {
            return new Term.Given(expression);
        }
        if (expression instanceof Expression.Property property) {
            return new Term.PropertyOf(Scope.element(resolve(property.subject(), scope)), property.key());
        }
        if (expression instanceof Expression.Arithmetic arithmetic) {
            return new Calculation(arithmetic.operator(), all(List.of(arithmetic.left(), arithmetic.right()), scope));
        }
        if (expression instanceof Expression.Negative negative) {
            return new Calculation(Calculation.NEGATIVE, List.of(resolve(negative.operand(), scope)));
        }
        if (expression instanceof Expression.Call call && call.function().equals(COALESCE)) {
            return new Calculation(COALESCE, all(call.arguments(), scope));
        }
        if (expression instanceof Expression.ListOf list) {
            return new Term.ListOf(all(list.elements(), scope));
        }
        if (expression instanceof Expression.Reduce reduce) {
            return unroll(reduce, scope);
        }
        return expression instanceof Expression.Case choice ? extremum(choice, scope) : scope.resolve(expression);
    }

    private List<Term> all(List<Expression> expressions, Scope scope) {
        return expressions.stream().map(each -> resolve(each, scope)).toList();
    }

    private Term unroll(Expression.Reduce reduce, Scope scope) {
        Term result = resolve(reduce.initial(), scope);
        for (Term element : Scope.list(resolve(reduce.list(), scope))) {
            result = resolve(
                    reduce.step(), scope.with(reduce.accumulator(), result).with(reduce.variable(), element));
            if (result.all().limit(MAX_SIZE).count() == MAX_SIZE) {
                throw new NotInJoinException();
            }
        }
        return result;
    }

    private Term extremum(Expression.Case choice, Scope scope) {
        List<Term> values = all(choice.values(), scope);
        for (boolean least : new boolean[] {true, false}) {
            boolean picks = true;
            for (int i = 0; i < choice.conditions().size() && picks; i++) {
                picks = picks(choice.conditions().get(i), values, i, least, scope);
            }
            if (picks) {
                return new Calculation(least ? LEAST : GREATEST, values);
            }
        }
        throw new NotInJoinException();
    }

    /**
     * Whether the condition says that a value beats all later ones, and nothing that could then be false. It may add
     * that the value is no worse than an earlier one, since those have lost already.
     */
    private boolean picks(Expression condition, List<Term> values, int index, boolean least, Scope scope) {
        List<Expression> parts = condition instanceof Expression.And and ? and.operands() : List.of(condition);
        List<Term> later = values.subList(index + 1, values.size());
        Set<Term> beaten = new HashSet<>();
        for (Expression part : parts) {
            if (!(part instanceof Expression.Comparison comparison)) {
                return false;
            }
            ComparisonOperator operator = comparison.operator();
            boolean less = operator == ComparisonOperator.LESS || operator == ComparisonOperator.LESS_OR_EQUAL;
            boolean strict = operator == ComparisonOperator.LESS || operator == ComparisonOperator.GREATER;
            Term winner = resolve(less == least ? comparison.left() : comparison.right(), scope);
            Term loser = resolve(less == least ? comparison.right() : comparison.left(), scope);
            if (!(less || strict || operator == ComparisonOperator.GREATER_OR_EQUAL)
                    || !winner.equals(values.get(index))
                    || !(strict ? later : values).contains(loser)) {
                return false;
            }
            beaten.add(loser);
        }
        return beaten.containsAll(later);
    }
}
