package wcoj.core.graph.count;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Saturating;

/**
 * A branch that several sums of a pass have. Its value depends on the first variable and one other, and is looked up in
 * a cache that all its copies share before it is computed.
 */
final class SharedFactor implements Factor {
    private final Frame frame;
    private final int variable;
    private final Factor factor;
    private final RecentValues recent;

    SharedFactor(Frame frame, int variable, Factor factor, RecentValues recent) {
        this.frame = frame;
        this.variable = variable;
        this.factor = factor;
        this.recent = recent;
    }

    @Override
    public long value() {
        int first = frame.nodes[0];
        int second = frame.nodes[variable];
        long value = recent.get(first, second);
        if (value == RecentValues.UNKNOWN) {
            value = factor.value();
            recent.put(first, second, value);
        }
        return value;
    }

    @Override
    public @Nullable BatchFactor batched() {
        BatchFactor batched = factor.batched();
        return batched == null ? null : new Gaps(batched);
    }

    /** Takes the cached values of a batch, and computes the missing ones as a smaller batch. */
    private final class Gaps implements BatchFactor {
        private final BatchFactor batched;
        private final int[] positions = new int[MAX_NODES];
        private final int[] missing = new int[MAX_NODES];
        private final long[] found = new long[MAX_NODES];

        Gaps(BatchFactor batched) {
            this.batched = batched;
        }

        @Override
        public long values(int[] nodes, int from, int count, long[] into) {
            int first = frame.nodes[0];
            int gaps = 0;
            long total = 0;
            for (int i = 0; i < count; i++) {
                long value = recent.get(first, nodes[from + i]);
                into[i] = value;
                positions[gaps] = i;
                missing[gaps] = nodes[from + i];
                gaps += (int) (value >>> 63);
                total = Saturating.add(total, value & ~(value >> 63));
            }
            if (gaps == 0) {
                return total;
            }
            total = Saturating.add(total, batched.values(missing, 0, gaps, found));
            for (int i = 0; i < gaps; i++) {
                into[positions[i]] = found[i];
                recent.put(first, missing[i], found[i]);
            }
            return total;
        }
    }
}
