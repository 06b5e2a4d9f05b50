package wcoj.core.graph.intersect;

import java.util.EnumSet;

/**
 * Counts one thread's work and memory. A step is about one element of a list. Every so many steps it reports to its
 * owner, which stops the join by throwing; so a join stops promptly even while it finds nothing.
 */
public final class Meter {
    private static final int STEPS_PER_REPORT = 1 << 15;

    private final Owner owner;
    private long steps;
    private long nextReport = STEPS_PER_REPORT;
    private long bytes;
    private final EnumSet<Kernel> kernels = EnumSet.noneOf(Kernel.class);

    public interface Owner {
        void checkpoint(long steps);

        /** Working memory is about to be taken, or, if negative, was given up. */
        void charge(long bytes);

        /** This thread runs a kernel for the first time. */
        void used(Kernel kernel);
    }

    public Meter(Owner owner) {
        this.owner = owner;
    }

    public void add(long more) {
        steps += more;
        if (steps >= nextReport) {
            nextReport = steps + STEPS_PER_REPORT;
            owner.checkpoint(steps);
        }
    }

    public void use(Kernel kernel) {
        if (kernels.add(kernel)) {
            owner.used(kernel);
        }
    }

    public long steps() {
        return steps;
    }

    public void charge(long more) {
        owner.charge(more);
        bytes += more;
    }

    /** Charges memory that is about to be written, and counts that as work, so that a join which is over its limit stops soon. */
    public void grow(long more) {
        charge(more);
        add(Math.max(0, more) / Long.BYTES);
    }

    public long bytes() {
        return bytes;
    }
}
