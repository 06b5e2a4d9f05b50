package wcoj.procedures.evaluate;

import org.neo4j.values.AnyValue;

/** The value of an expression on a row, whose values are indexed by their {@link Slots}. */
@FunctionalInterface
public interface Evaluator {
    AnyValue evaluate(AnyValue[] row);
}
