package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.NumberValue;
import wcoj.core.pattern.path.TimeOrder;
import wcoj.mirror.column.NumberRange;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.path.CompiledPath.Test;

/**
 * A rising order of the path's relationships, and a window on it, in the form in which the search can sort by it.
 *
 * @param replaced the tests that it makes needless
 */
record Times(TimeOrder order, List<Test> replaced) {
    /** Sums and differences of such whole numbers are exact, as integers and as floats. */
    private static final double EXACT = 0x1p51;

    /** Null unless the tests have such an order, on a column of plain numbers. */
    static @Nullable Times of(CompiledPath compiled, List<Test> tests, long minLength, Environment environment) {
        for (Test test : compiled.graph.isUniform() && minLength > 0 ? tests : List.<Test>of()) {
            Orders.Order order = Orders.orderOf(test.local());
            if (order != null && order.rising() && order.list().equals(compiled.lists.relationships())) {
                Property column = environment.properties().get(Entity.RELATIONSHIP, order.key());
                NumberRange range = column.range();
                return range == null || Math.max(-range.min(), range.max()) >= EXACT
                        ? null
                        : of(order, test, tests, column, range.whole(), minLength, environment.interpreter());
            }
        }
        return null;
    }

    private static @Nullable Times of(
            Orders.Order order,
            Test ordering,
            List<Test> tests,
            Property column,
            boolean whole,
            long minLength,
            Interpreter interpreter) {
        List<Test> replaced = new ArrayList<>(List.of(ordering));
        double width = Double.POSITIVE_INFINITY;
        for (Test test : tests) {
            Orders.Window window = Orders.windowOf(test.local(), order);
            if (window != null
                    && interpreter.constant(window.width()) instanceof NumberValue number
                    && Math.abs(number.doubleValue()) < EXACT) {
                boolean exact = whole && number.doubleValue() == Math.rint(number.doubleValue());
                width = Math.min(width, number.doubleValue() - (exact && window.strict() ? 1 : 0));
                if (exact) {
                    replaced.add(test);
                }
            }
        }
        // A path of one relationship is in order even without a time, unless a window reads that.
        if (width < 0 || (minLength < 2 && width == Double.POSITIVE_INFINITY)) {
            return null;
        }
        double widest = width;
        return new Times(
                new TimeOrder(
                        edge -> key(column, edge, whole),
                        order.strict(),
                        first -> widest == Double.POSITIVE_INFINITY ? Long.MAX_VALUE : latest(first, widest, whole)),
                replaced);
    }

    private static long key(Property column, int edge, boolean whole) {
        Property.Kind kind = column.kind(edge);
        if (kind == Property.Kind.ABSENT) {
            return TimeOrder.NEVER;
        }
        double time = kind == Property.Kind.LONG ? (double) column.longValue(edge) : column.doubleValue(edge);
        return whole ? (long) time : sortable(Double.doubleToLongBits(time));
    }

    /** Where the window's own test stays, this leaves room for the rounding of its arithmetic. */
    private static long latest(long first, double width, boolean whole) {
        if (whole) {
            return first + (long) Math.ceil(width);
        }
        double time = Double.longBitsToDouble(sortable(first));
        return sortable(Double.doubleToLongBits(time + width + 0x1p-40 * (Math.abs(time) + width) + Double.MIN_NORMAL));
    }

    /** Turns the bits of a float into a long that sorts as the float does, and back. */
    private static long sortable(long bits) {
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }
}
