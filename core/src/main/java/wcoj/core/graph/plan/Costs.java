package wcoj.core.graph.plan;

/** What the steps of a join on cached tries take, roughly in nanoseconds. Only their ratios steer the planner. */
final class Costs {
    /** Finding one node's list, which is often a cache miss. */
    static final double LOOKUP = 8;

    /** One element of a list that is probed against marks. */
    static final double PROBE = 0.6;

    /** One element of a list that is added into a table. */
    static final double PUSH = 1.5;

    /** One search in a list that is too long to probe. */
    static final double GALLOP = 15;

    /** Binding a variable and going on to the next. */
    static final double BIND = 8;

    /** Looking up the ids of the edges between two nodes. */
    static final double EDGE = 20;

    /** Asking the host to decide a condition, or starting a nested join. */
    static final double TEST = 20;

    /** One place of a fresh array of counts. */
    static final double ZERO = 0.7;

    /** Handing one group of a count to its reader. */
    static final double GROUP = 20;

    private Costs() {}

    /** Intersecting a list with hoisted ones, the shortest of which has {@code hoisted} elements. */
    static double intersection(double list, double hoisted) {
        return LOOKUP + Math.min(PROBE * list, GALLOP * hoisted);
    }
}
