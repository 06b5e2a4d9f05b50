package wcoj.core.graph.join;

/** One level of a {@link Search}: the choices for one variable, given those above it. */
abstract class Step {
    /** How many ways the current choice stands for. */
    long weight = 1;

    /** Starts over, for a new binding of the earlier variables. */
    abstract void open();

    /** Binds the next choice, if there is one. */
    abstract boolean advance();
}
