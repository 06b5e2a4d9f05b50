package wcoj.core.structure.qdag;

import java.util.List;

/** A predicate on attributes. It is never stored: a cell's corners tell whether it holds in none, some or all of it. */
public final class Theta {
    private final Formula formula;

    public enum Operator {
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL;

        /** Whether it holds for some two values whose difference lies in this range, ends included. */
        boolean holdsWithin(long least, long most) {
            return switch (this) {
                case EQUAL -> least <= 0 && most >= 0;
                case NOT_EQUAL -> least != 0 || most != 0;
                case LESS -> least < 0;
                case LESS_OR_EQUAL -> least <= 0;
                case GREATER -> most > 0;
                case GREATER_OR_EQUAL -> most >= 0;
            };
        }

        Operator opposite() {
            return switch (this) {
                case EQUAL -> NOT_EQUAL;
                case NOT_EQUAL -> EQUAL;
                case LESS -> GREATER_OR_EQUAL;
                case LESS_OR_EQUAL -> GREATER;
                case GREATER -> LESS_OR_EQUAL;
                case GREATER_OR_EQUAL -> LESS;
            };
        }
    }

    private Theta(Formula formula) {
        this.formula = formula;
    }

    public static Theta compare(String left, Operator operator, String right) {
        return new Theta(new Formula.Comparison(left, operator, right, 0));
    }

    public static Theta compare(String left, Operator operator, int constant) {
        return new Theta(new Formula.Comparison(left, operator, null, constant));
    }

    public Theta and(Theta other) {
        return new Theta(new Formula.And(List.of(formula, other.formula)));
    }

    public Theta or(Theta other) {
        return new Theta(new Formula.Or(List.of(formula, other.formula)));
    }

    public Theta not() {
        return new Theta(new Formula.Not(formula));
    }

    Formula formula() {
        return formula;
    }
}
