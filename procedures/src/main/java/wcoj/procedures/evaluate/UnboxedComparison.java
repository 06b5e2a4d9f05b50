package wcoj.procedures.evaluate;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.TextValue;
import wcoj.core.pattern.Arguments.Predicate;
import wcoj.mirror.column.Property;
import wcoj.mirror.column.Property.Kind;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/** Compares without allocation where both sides are numbers or both strings, and leaves all other cases to a general predicate. */
final class UnboxedComparison implements Predicate {
    private static final int LESS = 1;
    private static final int EQUAL = 2;
    private static final int GREATER = 4;

    /** A long of at most this size is exactly a double. */
    private static final long EXACT = 1L << 53;

    private final Operand left;
    private final Operand right;
    private final Predicate general;

    /** The outcomes that pass. */
    private final int accepted;

    /** A constant if {@code variable} is negative, else the variable's property, or without one its id. */
    @SuppressWarnings("ArrayRecordComponent") // Operands are never compared.
    record Operand(
            boolean ofNode,
            int variable,
            @Nullable Property property,
            Kind kind,
            long integer,
            double real,
            byte @Nullable [] text) {
        /** Null unless the term may be a number or a string that can be read without allocation. */
        static @Nullable Operand of(Term term, TermEvaluators evaluators) {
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

        static Operand of(long constant) {
            return new Operand(false, -1, null, Kind.LONG, constant, 0, null);
        }

        static Operand of(double constant) {
            return new Operand(false, -1, null, Kind.DOUBLE, 0, constant, null);
        }

        /** Null from U+D800 on, where Neo4j's order depends on how the strings are encoded. */
        static @Nullable Operand of(String constant) {
            return constant.chars().allMatch(character -> character < Character.MIN_SURROGATE)
                    ? new Operand(false, -1, null, Kind.OTHER, 0, 0, constant.getBytes(StandardCharsets.UTF_8))
                    : null;
        }

        static Operand of(boolean ofNode, int variable, @Nullable Property property) {
            return new Operand(ofNode, variable, property, Kind.LONG, 0, 0, null);
        }

        int id(int[] nodes, int[] edges) {
            return variable < 0 ? 0 : (ofNode ? nodes : edges)[variable];
        }

        Kind kindAt(int id) {
            return property == null ? kind : property.kind(id);
        }

        long longAt(int id) {
            return property == null ? integer + id : property.longValue(id);
        }

        byte @Nullable [] textAt(int id) {
            return property == null ? text : property.utf8(id);
        }

        /** NaN for a long that no double equals. */
        double doubleAt(int id, Kind kindAtId) {
            if (kindAtId == Kind.DOUBLE) {
                return property == null ? real : property.doubleValue(id);
            }
            long value = longAt(id);
            return value >= -EXACT && value <= EXACT ? (double) value : Double.NaN;
        }
    }

    UnboxedComparison(ComparisonOperator operator, boolean expected, Operand left, Operand right, Predicate general) {
        this.left = left;
        this.right = right;
        this.general = general;
        this.accepted = expected ? outcomesOf(operator) : ~outcomesOf(operator);
    }

    /** The outcomes for which an operator is true. */
    static int outcomesOf(ComparisonOperator operator) {
        return switch (operator) {
            case EQUAL -> EQUAL;
            case NOT_EQUAL -> LESS | GREATER;
            case LESS -> LESS;
            case LESS_OR_EQUAL -> LESS | EQUAL;
            case GREATER -> GREATER;
            case GREATER_OR_EQUAL -> GREATER | EQUAL;
            default -> throw new IllegalArgumentException(operator + " is no comparison by order");
        };
    }

    /** Neither may be NaN. */
    static int outcome(double x, double y) {
        return x < y ? LESS : x > y ? GREATER : EQUAL;
    }

    @Override
    public boolean test(int[] nodes, int[] edges) {
        int leftId = left.id(nodes, edges);
        int rightId = right.id(nodes, edges);
        Kind leftKind = left.kindAt(leftId);
        Kind rightKind = right.kindAt(rightId);
        if (leftKind == Kind.LONG && rightKind == Kind.LONG) {
            long x = left.longAt(leftId);
            long y = right.longAt(rightId);
            return (accepted & (x < y ? LESS : x > y ? GREATER : EQUAL)) != 0;
        }
        if (leftKind == Kind.ABSENT || rightKind == Kind.ABSENT) {
            return false;
        }
        if (leftKind != Kind.OTHER && rightKind != Kind.OTHER) {
            double x = left.doubleAt(leftId, leftKind);
            double y = right.doubleAt(rightId, rightKind);
            // Neo4j has its own rules for NaN, and for the two zeros.
            if (x < y || x > y || (x == y && (x != 0 || 1 / x == 1 / y))) {
                return (accepted & outcome(x, y)) != 0;
            }
        } else {
            byte[] x = left.textAt(leftId);
            byte[] y = right.textAt(rightId);
            if (x != null && y != null) {
                return (accepted & outcome(Arrays.compareUnsigned(x, y), 0)) != 0;
            }
        }
        return general.test(nodes, edges);
    }
}
