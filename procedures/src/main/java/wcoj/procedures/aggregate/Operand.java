package wcoj.procedures.aggregate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.neo4j.values.AnyValue;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UnboxedEvaluator;
import wcoj.procedures.evaluate.UnboxedEvaluators;
import wcoj.procedures.pattern.Term;

/**
 * A term with its two evaluators. The boxed one is for where the other gives {@link Unboxed#BOXED}, and for results.
 *
 * @param skipNull is run by an aggregate that meets a null
 */
record Operand(Term term, UnboxedEvaluator unboxed, TermEvaluator boxed, Runnable skipNull) {
    static Operand of(Term term, TermEvaluators evaluators) {
        return of(term, evaluators, () -> {});
    }

    static Operand of(Term term, TermEvaluators evaluators, Runnable skipNull) {
        return new Operand(term, new UnboxedEvaluators(evaluators).of(term), evaluators.orUndecided(term), skipNull);
    }

    long unboxed(int[] nodes, int[] edges) {
        return unboxed.evaluate(nodes, edges, LongArrays.EMPTY_ARRAY);
    }

    AnyValue boxed(int[] nodes, int[] edges) {
        return boxed.evaluate(nodes, edges);
    }
}
