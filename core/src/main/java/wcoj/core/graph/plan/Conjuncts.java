package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.List;
import wcoj.core.pattern.Condition;

/** Flattens conditions that must all hold. */
public final class Conjuncts {
    private Conjuncts() {}

    /** The conditions, with each {@link Condition.AllOf} replaced by its operands. */
    public static List<Condition> of(List<Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            if (condition instanceof Condition.AllOf all) {
                flat.addAll(of(all.operands()));
            } else {
                flat.add(condition);
            }
        }
        return flat;
    }
}
