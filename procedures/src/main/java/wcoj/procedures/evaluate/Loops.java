package wcoj.procedures.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expressions;

/**
 * Makes the {@link Interpreter}'s evaluators for {@code all}, {@code reduce} and list comprehensions. They neither count
 * their memory nor poll for cancellation, so they leave a long loop or a large value to Neo4j. For one thread.
 */
final class Loops {
    /** The elements that one expression may visit on one row. */
    static final int MAX_STEPS = 1 << 14;

    /** A list that grows by {@code +} is a chain of views, so it has to stay short. */
    private static final int MAX_ACCUMULATED = 256;

    private static final int MAX_ACCUMULATOR_BYTES = 1 << 16;

    /** The variables of the loops that are being compiled, each with the place of its value. */
    private final Map<String, AnyValue[]> cells = new HashMap<>();

    private int stepsLeft = MAX_STEPS;

    /** A new row begins. */
    void restart() {
        stepsLeft = MAX_STEPS;
    }

    /** Null unless the variable is that of a loop which is being compiled. */
    @Nullable
    Evaluator local(String variable) {
        AnyValue[] cell = cells.get(variable);
        return cell == null ? null : row -> cell[0];
    }

    /** Null if {@code compiler} gives null for an operand. */
    @Nullable
    Evaluator evaluator(Expression loop, Function<Expression, @Nullable Evaluator> compiler) {
        List<String> locals = Expressions.locals(loop);
        List<AnyValue[]> own = new ArrayList<>();
        for (String local : locals) {
            own.add(new AnyValue[1]);
            cells.put(local, own.get(own.size() - 1));
        }
        List<Evaluator> parts = Expressions.operands(loop).stream()
                .map(compiler)
                .filter(Objects::nonNull)
                .toList();
        locals.forEach(cells::remove);
        if (parts.size() < Expressions.operands(loop).size()) {
            return null;
        } else if (loop instanceof ForAll) {
            return over(parts.get(0), (list, row) -> all(list, own.get(0), parts.get(1), row));
        } else if (loop instanceof Comprehension) {
            return over(parts.get(0), (list, row) -> comprehension(list, own.get(0), parts.get(1), parts.get(2), row));
        }
        return loop instanceof Reduce
                ? row -> {
                    AnyValue initial = parts.get(0).evaluate(row);
                    return over(parts.get(1), (list, same) -> reduce(initial, list, own, parts.get(2), row))
                            .evaluate(row);
                }
                : null;
    }

    private Evaluator over(Evaluator source, BiFunction<SequenceValue, AnyValue[], AnyValue> loop) {
        return row -> {
            AnyValue value = source.evaluate(row);
            if (Comparisons.isNull(value)) {
                return value;
            }
            if (!(value instanceof SequenceValue list) || list.intSize() > stepsLeft) {
                throw new UndecidedException();
            }
            stepsLeft -= list.intSize();
            return loop.apply(list, row);
        };
    }

    private static AnyValue all(SequenceValue list, AnyValue[] element, Evaluator predicate, AnyValue[] row) {
        Iterator<AnyValue> elements = list.iterator();
        return Builtins.junction(
                list.intSize(),
                i -> {
                    element[0] = elements.next();
                    return predicate.evaluate(row);
                },
                false);
    }

    private static AnyValue comprehension(
            SequenceValue list, AnyValue[] element, Evaluator predicate, Evaluator value, AnyValue[] row) {
        List<AnyValue> values = new ArrayList<>();
        for (AnyValue each : list) {
            element[0] = each;
            if (Boolean.TRUE.equals(Builtins.truth(predicate.evaluate(row)))) {
                values.add(value.evaluate(row));
            }
        }
        return VirtualValues.fromList(values);
    }

    /** {@code locals} has the places of the accumulator and of the element. */
    private static AnyValue reduce(
            AnyValue initial, SequenceValue list, List<AnyValue[]> locals, Evaluator step, AnyValue[] row) {
        AnyValue result = initial;
        for (AnyValue each : list) {
            locals.get(0)[0] = result;
            locals.get(1)[0] = each;
            result = step.evaluate(row);
            if (result instanceof SequenceValue grown
                    ? grown.intSize() > MAX_ACCUMULATED
                    : result.estimatedHeapUsage() > MAX_ACCUMULATOR_BYTES) {
                throw new UndecidedException();
            }
        }
        return result;
    }
}
