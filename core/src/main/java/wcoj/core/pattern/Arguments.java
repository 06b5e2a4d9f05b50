package wcoj.core.pattern;

import java.util.List;

/**
 * What differs between two calls with one pattern, and so stays out of its plan.
 *
 * @param tests the predicates behind {@link Condition.Test}
 * @param anchors the node ids behind {@link Condition.Anchor}, in any order; repeated and unknown ids are ignored
 */
public record Arguments(List<Predicate> tests, List<int[]> anchors) {
    public static final Arguments NONE = new Arguments(List.of(), List.of());

    /** Decides a {@link Condition.Test}. With more than one worker it is called from several threads at once. */
    @FunctionalInterface
    public interface Predicate {
        /** Both arrays are indexed by variable and hold the host's ids. Only the test's own variables are valid. */
        boolean test(int[] nodes, int[] edges);
    }
}
