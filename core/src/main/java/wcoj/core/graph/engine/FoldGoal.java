package wcoj.core.graph.engine;

import wcoj.core.graph.join.Fold;
import wcoj.core.pattern.Variables;

/**
 * What a {@link Fold} needs of a join.
 *
 * @param wanted the variables that it reads
 * @param roots node variables. The fold holds less if the matches come by the node of one of them
 * @param existenceOnly whether it ignores weights, so that one match is enough for each binding
 */
public record FoldGoal(Variables wanted, int roots, boolean existenceOnly) {
    /** That of a plain count. */
    public static final FoldGoal TOTAL = new FoldGoal(Variables.NONE, 0, false);

    boolean isTotal() {
        return wanted.equals(Variables.NONE);
    }
}
