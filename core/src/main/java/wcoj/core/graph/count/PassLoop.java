package wcoj.core.graph.count;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.CountPlan.Pass;
import wcoj.core.graph.plan.Domain;
import wcoj.core.structure.trie.SortedKeys;

/** One thread's part in a {@link Pass}: it binds the first variable, and evaluates each sum that may take the node. */
final class PassLoop {
    private final Pass pass;
    private final int nodeLimit;
    private final Frame frame;
    private final FactorCompiler factors;
    private final Roots[] roots;

    /** The loop of each sum. It is made when the sum gets its first node, since it takes memory. */
    private final @Nullable Summation[] summations;

    /** For the 64 nodes of the current word: which of them each sum may take, and which any sum may. */
    private final long[] words;

    private long union;
    private int word = -1;

    /** {@code domains} has every domain but that of all nodes. */
    PassLoop(Pass pass, Inputs inputs, Map<Domain, NodeBits> domains, Meter meter) {
        this.pass = pass;
        nodeLimit = inputs.tries().nodeLimit();
        frame = new Frame(meter, nodeLimit);
        factors = new FactorCompiler(frame, inputs, domains, pass.shared());
        roots = pass.sums().stream()
                .map(sum -> new Roots(sum, domains.get(sum.domain()), inputs))
                .toArray(Roots[]::new);
        summations = new Summation[roots.length];
        words = new long[roots.length];
    }

    /** Works until no nodes are left to claim, and returns what it found of each sum. */
    long[] totals(Morsels nodes) {
        long[] totals = new long[roots.length];
        for (int start = nodes.claim(0); start < nodeLimit; ) {
            int node = next(start);
            for (int end = Morsels.end(start); node < end; node = next(node + 1)) {
                addTo(totals, node);
            }
            start = nodes.claim(node);
        }
        return totals;
    }

    private void addTo(long[] totals, int node) {
        frame.bind(0, node);
        for (int i = 0; i < totals.length; i++) {
            if ((words[i] >>> node & 1) != 0) {
                totals[i] = Saturating.add(totals[i], summation(i).value());
            }
        }
    }

    private Summation summation(int i) {
        Summation summation = summations[i];
        if (summation == null) {
            summation = factors.root(pass.sums().get(i));
            summations[i] = summation;
        }
        return summation;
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
