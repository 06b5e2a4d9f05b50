package wcoj.procedures.pattern;

import java.util.List;
import java.util.stream.Stream;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/** What a test in the join decides: that an expression of Cypher's has the value {@code expected}, and so not null. */
public sealed interface Check {
    boolean expected();

    /** All terms in it, however deep. */
    Stream<Term> terms();

    /** Equal for checks that differ at most in their variables. */
    List<Object> form();

    /** A guess at the share of bindings for which the expression is true. */
    double shareTrue();

    /** Passes if an operand cannot be calculated, so that Neo4j gets to raise its error. */
    record Comparison(ComparisonOperator operator, Term left, Term right, boolean expected) implements Check {
        @Override
        public Stream<Term> terms() {
            return Stream.concat(left.all(), right.all());
        }

        @Override
        public List<Object> form() {
            return List.of(operator, left.form(), right.form(), expected);
        }

        @Override
        public double shareTrue() {
            return switch (operator) {
                case EQUAL -> 0.02;
                case NOT_EQUAL -> 0.98;
                case IN, STARTS_WITH, ENDS_WITH, CONTAINS -> 0.1;
                case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> 0.4;
            };
        }
    }

    record IsNull(Term operand, boolean expected) implements Check {
        @Override
        public Stream<Term> terms() {
            return operand.all();
        }

        @Override
        public List<Object> form() {
            return List.of(operand.form(), expected);
        }

        @Override
        public double shareTrue() {
            return 0.3;
        }
    }
}
