package wcoj.core.pattern;

/** What the planner may know of a {@link Condition.Test}. The test's predicate must agree with it. */
public sealed interface Meaning {
    Meaning OPAQUE = new Opaque();

    /** Nothing. */
    record Opaque() implements Meaning {}

    /**
     * The test reads one variable. Tests of one {@code kind} decide alike for the same node or edge, as {@code r.amount
     * > 0} and {@code s.amount > 0} do, so they keep a pattern's symmetries.
     */
    record Filter(int kind) implements Meaning {}

    /**
     * The node of {@code first} has a lower rank than that of {@code second}; or, unless {@code strict}, the same.
     *
     * @param order the argument of a test whose predicate is the {@link NodeOrder}
     * @param nanosPerNode about what it takes to rank one node
     */
    record Order(int first, int second, boolean strict, int order, int nanosPerNode) implements Meaning {}
}
