package wcoj.procedures.syntax;

import java.util.List;
import org.neo4j.values.AnyValue;

/** The expressions that we tell apart. All others are {@link Opaque}. */
public sealed interface Expression {
    Expression OPAQUE = new Opaque();

    /** An expression that only Neo4j can evaluate. */
    record Opaque() implements Expression {}

    /** Has one value throughout a call. */
    sealed interface Constant extends Expression {}

    record Literal(AnyValue value) implements Constant {}

    record Parameter(String name) implements Constant {}

    /** A constant that Neo4j works out for us, such as {@code date($day) - duration('P7D')}. */
    record Computed(String text) implements Constant {}

    record Variable(String name) implements Expression {}

    record Property(Expression subject, String key) implements Expression {}

    /** A list such as {@code [a.id, id(b), c]}: two or more variables, or properties or functions of one. */
    record Tuple(List<Expression> elements) implements Expression {}

    record Subscript(Expression list, Expression index) implements Expression {}

    /** A call of one argument or more; {@code function} is in lower case. */
    record Call(String function, List<Expression> arguments) implements Expression {}

    /** {@code count(*)}. */
    record CountRows() implements Expression {}

    record Count(Expression operand, boolean distinct) implements Expression {}

    /** The operator is one of {@code + - * / %}. */
    record Arithmetic(String operator, Expression left, Expression right) implements Expression {}

    record Negative(Expression operand) implements Expression {}

    /** A list in brackets that is neither a {@link Literal} nor a {@link Tuple}. */
    record ListOf(List<Expression> elements) implements Expression {}

    /** {@code CASE WHEN ... END}, with a value for each condition and then that of the {@code ELSE}. */
    record Case(List<Expression> conditions, List<Expression> values) implements Expression {}

    /** {@code reduce(accumulator = initial, variable IN list | step)}. */
    record Reduce(String accumulator, Expression initial, String variable, Expression list, Expression step)
            implements Expression {}

    record Comparison(Operator operator, Expression left, Expression right) implements Expression {}

    record IsNull(Expression operand) implements Expression {}

    record Labeled(Expression subject, LabelExpression labels) implements Expression {}

    record Not(Expression operand) implements Expression {}

    record And(List<Phrase> operands) implements Expression {}

    record Or(List<Expression> operands) implements Expression {}

    /** {@code all(variable IN list WHERE predicate)}. {@code any} and {@code none} are put in its terms. */
    record ForAll(String variable, Expression list, Expression predicate) implements Expression {}

    /** A pattern predicate, or an {@code EXISTS} of nothing but {@code MATCH} clauses. */
    record Exists(List<MatchClause> clauses) implements Expression {}

    enum Operator {
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL,
        IN,
        STARTS_WITH,
        ENDS_WITH,
        CONTAINS;

        /** Whether it is one of the six that take operands of any type. */
        public boolean isRelational() {
            return compareTo(GREATER_OR_EQUAL) <= 0;
        }
    }
}
