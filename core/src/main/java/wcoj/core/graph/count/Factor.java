package wcoj.core.graph.count;

import org.jspecify.annotations.Nullable;

/** A number that depends on the current binding. */
@FunctionalInterface
interface Factor {
    long value();

    /** The same factor for many nodes of the innermost bound variable at once, if that is faster. */
    default @Nullable BatchFactor batched() {
        return null;
    }
}
