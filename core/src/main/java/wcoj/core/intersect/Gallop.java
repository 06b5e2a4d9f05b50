package wcoj.core.intersect;

import org.jspecify.annotations.Nullable;
import wcoj.core.trie.SortedInts;

/** Intersects two runs by galloping through the longer, in O(s log(l / s)) steps for lengths s and l. */
final class Gallop {
    /** A search in the longer run, in the {@link Meter}'s steps. */
    private static final int STEPS_PER_SEARCH = 8;

    private Gallop() {}

    /** Appends the common nodes to {@code into}, if given, and returns the sum of the products of their weights. */
    static long intersect(Run first, Run second, @Nullable Run into, Meter meter) {
        Run shorter = first.size() <= second.size() ? first : second;
        Run longer = shorter == first ? second : first;
        meter.add(1 + STEPS_PER_SEARCH * Math.min(shorter.size(), 1 << 24));
        long total = 0;
        int position = longer.from;
        for (int at = shorter.from; at < shorter.to && position < longer.to; at++) {
            int node = shorter.nodes[at];
            position = SortedInts.gallop(longer.nodes, position, longer.to, node);
            if (position < longer.to && longer.nodes[position] == node) {
                long weight = Saturating.multiply(shorter.weight(at), longer.weight(position));
                total = Saturating.add(total, weight);
                if (into != null) {
                    into.append(node, weight);
                }
            }
        }
        return total;
    }
}
