package wcoj.core.graph.count;

import java.util.List;
import java.util.function.IntConsumer;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.Sum;
import wcoj.core.structure.trie.SortedKeys;

/** One thread's loop over the first variable of some sums. It visits the nodes that at least one of them may take. */
final class RootLoop {
    private final int nodeLimit;
    private final Frame frame;
    private final Roots[] roots;

    /** For the 64 nodes of the current word: which of them each sum may take, and which any sum may. */
    private final long[] words;

    private long union;
    private int word = -1;

    RootLoop(List<Sum> sums, SumInputs inputs, Frame frame) {
        this.frame = frame;
        nodeLimit = inputs.inputs().tries().nodeLimit();
        roots = sums.stream()
                .map(sum -> new Roots(sum, inputs.nodesOf(sum.domain()), inputs.inputs()))
                .toArray(Roots[]::new);
        words = new long[roots.length];
    }

    /** Binds variable 0 to one node after another, until no nodes are left to claim. */
    void forEach(Morsels nodes, IntConsumer visitor) {
        for (int start = nodes.claim(0); start < nodeLimit; ) {
            int node = next(start);
            for (int end = Morsels.end(start); node < end; node = next(node + 1)) {
                frame.bind(0, node);
                visitor.accept(node);
            }
            start = nodes.claim(node);
        }
    }

    /** Whether a sum, by its place, may take the node that is being visited. */
    boolean takes(int sum, int node) {
        return (words[sum] >>> node & 1) != 0;
    }

    /** The first node from {@code atLeast} on that some sum may take. */
    private int next(int atLeast) {
        long allowed = -1L << atLeast;
        for (int at = atLeast >>> 6; at <= nodeLimit >>> 6; at++, allowed = -1L) {
            if (at != word) {
                load(at);
            }
            if ((union & allowed) != 0) {
                return at << 6 | Long.numberOfTrailingZeros(union & allowed);
            }
        }
        return SortedKeys.END;
    }

    private void load(int at) {
        word = at;
        union = 0;
        for (int i = 0; i < words.length; i++) {
            words[i] = roots[i].word(at);
            union |= words[i];
        }
    }
}
