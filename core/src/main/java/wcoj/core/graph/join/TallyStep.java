package wcoj.core.graph.join;

import java.util.function.LongSupplier;

/**
 * Counts the choices of a variable without binding it. The step has one choice, whose weight is that count, or none if
 * the count is 0.
 */
final class TallyStep extends Step {
    private final LongSupplier total;
    private final boolean constant;
    private boolean known;
    private boolean pending;

    /** A {@code constant} total does not depend on the earlier variables. */
    TallyStep(LongSupplier total, boolean constant) {
        this.total = total;
        this.constant = constant;
    }

    @Override
    void open() {
        if (!known) {
            weight = total.getAsLong();
            known = constant;
        }
        pending = weight > 0;
    }

    @Override
    boolean advance() {
        boolean once = pending;
        pending = false;
        return once;
    }
}
