package wcoj.procedures.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Variable;

/**
 * A condition that names a node or a relationship, such as {@code a.id = $id} or {@code elementId(a) IN $list}.
 *
 * @param key the property, or null if the condition is on the variable itself, its id or its element id
 * @param isList whether {@code value} is a list of the values that pass
 */
public record Equality(@Nullable String key, Expression value, boolean isList) {
    /** Null unless the condition has this form for the variable. */
    public static @Nullable Equality on(String variable, Expression condition) {
        if (!(condition instanceof Comparison comparison)) {
            return null;
        }
        boolean equal = comparison.operator() == ComparisonOperator.EQUAL;
        if ((equal || comparison.operator() == ComparisonOperator.IN) && names(variable, comparison.left())) {
            return new Equality(keyOf(comparison.left()), comparison.right(), !equal);
        }
        return equal && names(variable, comparison.right())
                ? new Equality(keyOf(comparison.right()), comparison.left(), false)
                : null;
    }

    /** Whether the expression is the variable, its id, its element id or one of its properties. */
    public static boolean names(String variable, Expression expression) {
        Expression named = new Variable(variable);
        return named.equals(expression)
                || (expression instanceof Property property
                        && property.subject().equals(named))
                || (expression instanceof Call call
                        && List.of("id", "elementid").contains(call.function())
                        && call.arguments().equals(List.of(named)));
    }

    public static @Nullable String keyOf(Expression expression) {
        return expression instanceof Expression.Property property ? property.key() : null;
    }
}
