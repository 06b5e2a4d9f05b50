package wcoj.core.graph.count;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Fold;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.EdgeView;
import wcoj.core.graph.plan.Keys;
import wcoj.core.graph.plan.Sum;
import wcoj.core.pattern.Pattern;
import wcoj.core.structure.trie.TrieCursor;

/** One run of a {@link CountPlan} with {@link Keys}. Each thread hands the groups of the roots that it claims to its fold. */
public final class GroupRun {
    private final Keys keys;
    private final SumInputs inputs;
    private final List<Term> terms = new ArrayList<>();
    private final Morsels morsels = new Morsels();

    /** @param narrower the edges that the term applies to, if those are not all that {@link Keys#edge} may take */
    private record Term(long coefficient, Sum sum, @Nullable EdgeView narrower) {}

    public GroupRun(CountPlan plan, SumInputs inputs) {
        this.inputs = inputs;
        keys = Objects.requireNonNull(plan.keys());
        for (CountPlan.Product product : plan.products()) {
            EdgeView narrower = Objects.equals(product.listed(), keys.edges()) ? null : product.listed();
            for (CountPlan.Summand summand : product.parts().get(0).summands()) {
                terms.add(new Term(product.coefficient() * summand.coefficient(), summand.sum(), narrower));
            }
        }
    }

    /** Works until no roots are left to claim. */
    public void share(Meter meter, Fold fold) {
        Share share = new Share(meter, fold);
        share.roots.forEach(morsels, share::visit);
    }

    private final class Share {
        private final Fold fold;
        private final CachedTries tries = inputs.inputs().arrays();
        private final Frame frame;
        private final FactorCompiler compiler;
        private final RootLoop roots;
        private final GroupTotals totals;

        /** The loop of each term. It is made when the term gets its first root, since it takes memory. */
        private final @Nullable GroupLoop[] loops = new GroupLoop[terms.size()];

        private final GroupLoop.Totals[] adders;

        /** What the narrower terms add for single edges of the root. */
        private final Int2LongOpenHashMap byEdge = new Int2LongOpenHashMap();

        private final @Nullable TrieCursor edges;
        private final IntArrayList ids = new IntArrayList();
        private final int[] hostNodes = new int[Pattern.MAX_NODES];
        private final int[] hostEdges = new int[Pattern.MAX_EDGES];

        Share(Meter meter, Fold fold) {
            this.fold = fold;
            frame = new Frame(meter, tries.nodeLimit());
            compiler = new FactorCompiler(frame, inputs, new IdentityHashMap<>());
            roots = new RootLoop(terms.stream().map(Term::sum).toList(), inputs, frame);
            totals = new GroupTotals(keys.second() >= 0, tries.nodeLimit(), meter);
            adders = terms.stream().map(this::adder).toArray(GroupLoop.Totals[]::new);
            EdgeView listed = keys.edges();
            edges = listed == null ? null : inputs.inputs().cursor(listed);
        }

        private GroupLoop.Totals adder(Term term) {
            EdgeView narrower = term.narrower();
            if (narrower == null) {
                return (nodes, from, count, values) ->
                        totals.add(term.coefficient(), false, nodes, from, count, values);
            }
            TrieCursor cursor = inputs.inputs().cursor(narrower);
            return (nodes, from, count, values) -> {
                totals.add(term.coefficient(), true, nodes, from, count, values);
                for (int i = 0; i < count; i++) {
                    list(cursor, nodes[from + i]);
                    for (int at = 0; at < ids.size(); at++) {
                        byEdge.addTo(ids.getInt(at), term.coefficient() * values[i]);
                    }
                }
            };
        }

        private void visit(int root) {
            long floor = fold.floor();
            if (floor > 1 && ceiling(root) < floor) {
                return;
            }
            for (int i = 0; i < loops.length; i++) {
                if (roots.takes(i, root)) {
                    loop(i).fromRoot(frame.nodes, adders[i]);
                }
            }
            hostNodes[keys.root()] = tries.toHost(root);
            frame.meter.add(totals.size());
            boolean wanted = edges != null || totals.size() >= fold.fewestBindings();
            for (int index = 0; index < totals.size(); index++) {
                int node = totals.node(index);
                long total = totals.take(node);
                if (wanted && (edges != null || total >= floor || totals.hasOverflow())) {
                    emit(node, total, floor);
                }
            }
            totals.reset();
            if (!byEdge.isEmpty()) {
                byEdge.clear();
                byEdge.trim();
            }
        }

        /** A count that no group of the root exceeds. */
        private long ceiling(int root) {
            long ceiling = 0;
            for (int i = 0; i < loops.length; i++) {
                long coefficient = terms.get(i).coefficient();
                if (coefficient > 0 && roots.takes(i, root)) {
                    ceiling = Saturating.add(ceiling, Saturating.multiply(coefficient, loop(i).ceiling()));
                }
            }
            return ceiling;
        }

        private void emit(int node, long total, long floor) {
            if (keys.second() >= 0) {
                hostNodes[keys.second()] = tries.toHost(node);
            }
            if (edges == null) {
                fold.add(hostNodes, hostEdges, totals.hasOverflow() ? Saturating.OVERFLOW : total);
                return;
            }
            list(edges, node);
            for (int at = 0; at < ids.size(); at++) {
                hostEdges[keys.edge()] = ids.getInt(at);
                long count = byEdge.isEmpty() ? total : total + byEdge.get(ids.getInt(at));
                if (count >= floor || totals.hasOverflow()) {
                    fold.add(hostNodes, hostEdges, totals.hasOverflow() ? Saturating.OVERFLOW : count);
                }
            }
        }

        /** Fills {@link #ids} with the edges from the root to a node. */
        private void list(TrieCursor cursor, int node) {
            ids.clear();
            cursor.open(frame.nodes[0]);
            cursor.edges(node, ids);
        }

        private GroupLoop loop(int i) {
            GroupLoop loop = loops[i];
            if (loop == null) {
                loop = compiler.groups(terms.get(i).sum(), List.of());
                loops[i] = loop;
            }
            return loop;
        }
    }
}
