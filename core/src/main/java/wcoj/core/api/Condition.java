package wcoj.core.api;

import java.util.Map;
import java.util.function.BiFunction;
import wcoj.core.structure.qdag.Theta;
import wcoj.core.structure.qdag.Theta.Operator;

/** A predicate on the variables of a row, for {@link Query#select}. Immutable. */
public final class Condition {
    private static final Map<String, Operator> OPERATORS = Map.of(
            "=", Operator.EQUAL,
            "<>", Operator.NOT_EQUAL,
            "<", Operator.LESS,
            "<=", Operator.LESS_OR_EQUAL,
            ">", Operator.GREATER,
            ">=", Operator.GREATER_OR_EQUAL);

    private final BiFunction<Map<String, Kind>, Strings, Theta> translation;

    private Condition(BiFunction<Map<String, Kind>, Strings, Theta> translation) {
        this.translation = translation;
    }

    /**
     * Compares a variable with a term.
     *
     * @param operator one of {@code = <> < <= > >=}; strings have only the first two
     * @param term as in {@link Relation#match}: a variable's name, an {@code Integer} or a {@link Constant}
     */
    public static Condition compare(String variable, String operator, Object term) {
        Operator known = OPERATORS.get(operator);
        if (known == null) {
            throw new IllegalArgumentException("There is no operator '" + operator + "'. Use one of = <> < <= > >=");
        }
        Kind ofValue = Kind.of(Match.valueOf(term));
        return new Condition((kinds, strings) -> {
            Kind right = term instanceof String other ? kinds.get(other) : ofValue;
            Kind left = kinds.get(variable);
            if (left != null && right != null) {
                left.require(right, "The variable '" + variable + "'");
            }
            if (left == Kind.STRING && known != Operator.EQUAL && known != Operator.NOT_EQUAL) {
                throw new IllegalArgumentException(
                        "The variable '" + variable + "' holds strings. Compare it with = or <>, not " + operator);
            }
            return term instanceof String other
                    ? Theta.compare(variable, known, other)
                    : Theta.compare(variable, known, strings.key(Match.valueOf(term)));
        });
    }

    /** Both hold. */
    public Condition and(Condition other) {
        return new Condition((kinds, strings) -> theta(kinds, strings).and(other.theta(kinds, strings)));
    }

    /** At least one holds. */
    public Condition or(Condition other) {
        return new Condition((kinds, strings) -> theta(kinds, strings).or(other.theta(kinds, strings)));
    }

    /** This one does not hold. */
    public Condition not() {
        return new Condition((kinds, strings) -> theta(kinds, strings).not());
    }

    Theta theta(Map<String, Kind> kinds, Strings strings) {
        return translation.apply(kinds, strings);
    }
}
