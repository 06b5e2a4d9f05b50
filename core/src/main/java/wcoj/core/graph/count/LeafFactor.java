package wcoj.core.graph.count;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Tally;

/**
 * A sum that has no factors of its own.
 *
 * @param parent the innermost bound variable
 */
record LeafFactor(Tally tally, int parent) implements Factor {
    @Override
    public long value() {
        return tally.total();
    }

    @Override
    public @Nullable BatchFactor batched() {
        return tally.canLoopOver(parent) ? tally::totals : null;
    }
}
