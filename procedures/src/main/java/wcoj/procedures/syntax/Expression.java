package wcoj.procedures.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;

/** A Cypher expression. {@link Expressions} walks and rewrites them, and {@link Printer} writes them as text. */
public sealed interface Expression {
    Literal TRUE = new Literal(Values.TRUE, "true");
    Literal FALSE = new Literal(Values.FALSE, "false");
    Literal NULL = new Literal(Values.NO_VALUE, "null");

    record Literal(AnyValue value, String text) implements Expression {
        public static Literal of(long value) {
            return new Literal(Values.longValue(value), Long.toString(value));
        }
    }

    record Parameter(String name) implements Expression {}

    record Variable(String name) implements Expression {}

    record Property(Expression subject, String key) implements Expression {}

    record Subscript(Expression container, Expression index) implements Expression {}

    /** {@code list[from..to]}. Either bound may be left out. */
    record Sublist(
            Expression list,
            @Nullable Expression from,
            @Nullable Expression to) implements Expression {}

    /** Whether just one element of a list is true: {@code single(x IN l WHERE p)} is that of {@code [x IN l | p]}. */
    record Single(Expression truths) implements Expression {}

    record ListOf(List<Expression> elements) implements Expression {}

    /** A call of a function other than those of {@link Aggregation}, under its name as it was written. */
    record Call(String written, boolean distinct, List<Expression> arguments) implements Expression {
        public static Call of(String function, Expression... arguments) {
            return new Call(function, false, List.of(arguments));
        }

        /** The name in lower case. */
        public String function() {
            return written.toLowerCase(Locale.ROOT);
        }
    }

    /** {@code count(*)} is the count of {@link #TRUE}. */
    record Aggregation(Aggregator function, boolean distinct, Expression operand) implements Expression {
        public static final Aggregation COUNT_ROWS = new Aggregation(Aggregator.COUNT, false, TRUE);

        /** Whether a row that comes twice counts once. */
        public boolean ignoresDuplicates() {
            return distinct || function == Aggregator.MIN || function == Aggregator.MAX;
        }
    }

    /** The operator is one of {@code + - * / % ^}. */
    record Arithmetic(String operator, Expression left, Expression right) implements Expression {}

    record Negative(Expression operand) implements Expression {}

    record Comparison(ComparisonOperator operator, Expression left, Expression right) implements Expression {}

    record IsNull(Expression operand) implements Expression {}

    record Labeled(Expression subject, LabelExpression labels) implements Expression {}

    record Not(Expression operand) implements Expression {}

    record And(List<Expression> operands) implements Expression {}

    record Or(List<Expression> operands) implements Expression {}

    /** {@code CASE WHEN ... END}, with a value for each condition and then that of the {@code ELSE}. */
    record Case(List<Expression> conditions, List<Expression> values) implements Expression {}

    /** {@code all(variable IN list WHERE predicate)}. {@code any} and {@code none} are put in its terms. */
    record ForAll(String variable, Expression list, Expression predicate) implements Expression {}

    /** {@code [variable IN list WHERE predicate | value]}. */
    record Comprehension(String variable, Expression list, Expression predicate, Expression value)
            implements Expression {}

    /** {@code reduce(accumulator = initial, variable IN list | step)}. */
    record Reduce(String accumulator, Expression initial, String variable, Expression list, Expression step)
            implements Expression {}

    /**
     * A form that only Neo4j evaluates, but whose operands are known: {@code a.name =~ $regex} is the fragments {@code
     * ""}, {@code " =~ "} and {@code ""} around two operands.
     *
     * @param takesVariable whether the first operand must stay a variable, as in {@code a {.name}}
     */
    record Template(List<String> fragments, List<Expression> operands, boolean takesVariable) implements Expression {}

    /**
     * Text that Neo4j gets as it is.
     *
     * @param variables for each name that the text may read, the variable that holds its value
     */
    record Opaque(Verbatim source, Map<String, String> variables) implements Expression {
        static Opaque of(Verbatim source) {
            Map<String, String> variables = new LinkedHashMap<>();
            source.names().forEach(name -> variables.put(name, name));
            return new Opaque(source, variables);
        }
    }

    /**
     * A subquery in braces, a pattern predicate or a pattern comprehension.
     *
     * @param body under the names of the text
     * @param whole the same expression, for Neo4j
     */
    record Subquery(SubqueryKind kind, Query body, Opaque whole) implements Expression {}

    enum SubqueryKind {
        EXISTS,
        COUNT,
        COLLECT
    }

    enum Aggregator {
        COUNT,
        SUM,
        AVG,
        MIN,
        MAX,
        COLLECT
    }

    enum ComparisonOperator {
        EQUAL("="),
        NOT_EQUAL("<>"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">="),
        IN("IN"),
        STARTS_WITH("STARTS WITH"),
        ENDS_WITH("ENDS WITH"),
        CONTAINS("CONTAINS");

        final String text;

        ComparisonOperator(String text) {
            this.text = text;
        }

        /** Whether it is one of the six that take operands of any type. */
        public boolean isRelational() {
            return compareTo(GREATER_OR_EQUAL) <= 0;
        }
    }
}
