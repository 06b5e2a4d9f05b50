package wcoj.procedures.aggregate;

import java.util.List;
import java.util.function.ToLongFunction;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Term;

/**
 * How many rows of the input a match extends.
 *
 * @param bound the variables that the input binds
 * @param byIds by the ids of those; 0 for ids that no row has
 */
public record InputWeights(List<Term.Element> bound, ToLongFunction<int[]> byIds) {

    Variables variables() {
        return bound.stream().map(Term::variables).reduce(Variables.NONE, Variables::plus);
    }

    /** {@code ids} is scratch space, with a place for each bound variable. */
    long of(int[] nodes, int[] edges, int[] ids) {
        for (int i = 0; i < ids.length; i++) {
            Term.Element element = bound.get(i);
            ids[i] = (element.entity() == Entity.NODE ? nodes : edges)[element.variable()];
        }
        return byIds.applyAsLong(ids);
    }
}
