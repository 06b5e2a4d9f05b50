package wcoj.procedures.evaluate;

import org.neo4j.values.AnyValue;

/** The value of a term in a match, whose ids are indexed by variable. */
@FunctionalInterface
public interface TermEvaluator {
    AnyValue evaluate(int[] nodes, int[] edges);
}
