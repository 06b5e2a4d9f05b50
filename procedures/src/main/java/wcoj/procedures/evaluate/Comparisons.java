package wcoj.procedures.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.neo4j.values.AnyValue;
import org.neo4j.values.AnyValues;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.LongValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.utils.ValueBooleanLogic;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/** Cypher's comparisons, with its rules for null, NaN and mixed types. Each gives true, false or null. */
public final class Comparisons {
    private Comparisons() {}

    @SuppressWarnings("ReferenceEquality") // There is one null.
    public static boolean isNull(AnyValue value) {
        return value == Values.NO_VALUE;
    }

    /** The order of {@code ORDER BY}. */
    public static int order(AnyValue x, AnyValue y) {
        return x instanceof LongValue first && y instanceof LongValue second
                ? Long.compare(first.longValue(), second.longValue())
                : AnyValues.COMPARATOR.compare(x, y);
    }

    public static AnyValue apply(ComparisonOperator operator, AnyValue left, AnyValue right) {
        if (operator != ComparisonOperator.IN && (isNull(left) || isNull(right))) {
            return Values.NO_VALUE;
        }
        return switch (operator) {
            case EQUAL -> ValueBooleanLogic.equals(left, right);
            case NOT_EQUAL -> ValueBooleanLogic.notEquals(left, right);
            case LESS -> ValueBooleanLogic.lessThan(left, right);
            case LESS_OR_EQUAL -> ValueBooleanLogic.lessThanOrEqual(left, right);
            case GREATER -> ValueBooleanLogic.greaterThan(left, right);
            case GREATER_OR_EQUAL -> ValueBooleanLogic.greaterThanOrEqual(left, right);
            case IN -> ValueBooleanLogic.in(left, right);
            case STARTS_WITH -> onText(left, right, TextValue::startsWith);
            case ENDS_WITH -> onText(left, right, TextValue::endsWith);
            case CONTAINS -> onText(left, right, TextValue::contains);
        };
    }

    /** {@code IN} with a fixed list: in constant time if the list holds only values that a hash set can tell apart. */
    public static UnaryOperator<AnyValue> in(AnyValue list) {
        List<AnyValue> members = elements(list);
        if (members.isEmpty() || !members.stream().allMatch(Comparisons::isPlainOrTuple)) {
            return value -> apply(ComparisonOperator.IN, value, list);
        }
        Set<Object> keys = members.stream().map(Comparisons::key).collect(Collectors.toSet());
        return value -> {
            if (value instanceof SequenceValue && !isPlainOrTuple(value)) {
                return apply(ComparisonOperator.IN, value, list);
            }
            return isNull(value) ? value : Values.booleanValue(keys.contains(key(value)));
        };
    }

    private static List<AnyValue> elements(AnyValue value) {
        List<AnyValue> elements = new ArrayList<>();
        if (value instanceof SequenceValue sequence) {
            sequence.forEach(elements::add);
        }
        return elements;
    }

    /** A list and an array with equal elements get equal keys. */
    private static Object key(AnyValue value) {
        return value instanceof SequenceValue ? elements(value) : value;
    }

    private static boolean isPlainOrTuple(AnyValue value) {
        return value instanceof SequenceValue
                ? elements(value).stream().allMatch(Comparisons::hasPlainEquality)
                : hasPlainEquality(value);
    }

    private static boolean hasPlainEquality(AnyValue value) {
        return value instanceof FloatingPointValue number
                ? !number.isNaN()
                : value instanceof NumberValue
                        || value instanceof TextValue
                        || value instanceof VirtualNodeValue
                        || value instanceof VirtualRelationshipValue;
    }

    private static AnyValue onText(AnyValue left, AnyValue right, BiPredicate<TextValue, TextValue> test) {
        return left instanceof TextValue text && right instanceof TextValue part
                ? Values.booleanValue(test.test(text, part))
                : Values.NO_VALUE;
    }
}
