package wcoj.core.graph.join;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.store.index.NodeSet;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Ranking;
import wcoj.core.structure.trie.Tries;

/**
 * Prioritised backtracking on tries (after Gómez, 2025). Each weight of a score is bounded by the highest that the
 * binding so far allows: of all edges, then of those at one end, of those between both, and at last its own. A node
 * variable tries its candidates by falling bound, and every step drops the choices that the floor does not admit.
 * Reads each weight once beforehand, and takes 8 bytes per node for each relation and property.
 */
public final class BoundGuide extends Guide {
    private static final int BYTES_PER_CANDIDATE = 48;

    private final SearchPlan plan;
    private final Ranking ranking;
    private final Floor floor;
    private final Tries tries;
    private final Frame frame;

    /** Before each stage, and after the last: the bound of each weight, and that of the score. */
    private final double[][] slots;

    private final double[] bounds;

    /** For each stage, the bounds that it tightens. */
    private final List<List<Update>> updates = new ArrayList<>();

    private boolean reorders = true;

    private record Update(int slot, DoubleSupplier bound) {}

    /** {@code candidates} gives, for a node variable, a set that holds every node that it may take. */
    public BoundGuide(
            SearchPlan plan, Ranking ranking, Inputs inputs, Frame frame, Function<Integer, NodeSet> candidates) {
        this.plan = plan;
        this.ranking = ranking;
        tries = inputs.tries();
        this.frame = frame;
        floor = ranking.floor();
        slots = new double[plan.stages().size() + 1][ranking.weights().size()];
        bounds = new double[slots.length];
        plan.stages().forEach(stage -> updates.add(new ArrayList<>()));
        Map<Object, Weigher.Maxima> known = new HashMap<>();
        for (int slot = 0; slot < ranking.weights().size(); slot++) {
            Ranking.Weight weight = ranking.weights().get(slot);
            if (weight.ofEdge()) {
                Weigher weigher = new Weigher(plan, weight, inputs, frame.meter);
                Object key = List.of(weigher.edge.view(), weight.values());
                boundEdge(slot, weight, weigher, known.computeIfAbsent(key, unused -> weigher.maxima()));
            } else {
                boundNode(slot, weight, candidates.apply(weight.variable()));
            }
        }
        bounds[0] = ranking.score().of(slots[0]);
    }

    /** Only drops choices, for a search whose nodes come in an order of their own. */
    public BoundGuide inGivenOrder() {
        reorders = false;
        return this;
    }

    @Override
    Step replace(int stage, Step step) {
        Pruning pruning = new Pruning(stage, step);
        return plan.stages().get(stage).operator() instanceof SearchPlan.BindNode bind
                        && reorders
                        && !updates.get(stage).isEmpty()
                ? new BestFirst(bind.constraints().node(), pruning)
                : pruning;
    }

    private void boundNode(int slot, Ranking.Weight weight, NodeSet nodes) {
        double[] first = slots[0];
        first[slot] = Double.NEGATIVE_INFINITY;
        nodes.forEach(
                node -> first[slot] = Math.max(first[slot], weight.values().applyAsDouble(node)));
        int variable = weight.variable();
        atNode(variable).add(new Update(slot, () -> weight.values().applyAsDouble(frame.hostNodes[variable])));
    }

    /** A plan reads an edge from the end that it binds first. */
    private void boundEdge(int slot, Ranking.Weight weight, Weigher weigher, Weigher.Maxima maxima) {
        int[] nodes = frame.nodes;
        SearchPlan.BindEdge edge = weigher.edge;
        slots[0][slot] = maxima.highest;
        atNode(edge.from()).add(new Update(slot, () -> maxima.leaving[nodes[edge.from()]]));
        atNode(edge.to()).add(new Update(slot, () -> weigher.between(nodes[edge.from()], nodes[edge.to()])));
        int stage =
                plan.stages().stream().map(SearchPlan.Stage::operator).toList().indexOf(edge);
        updates.get(stage).add(new Update(slot, () -> weight.values().applyAsDouble(frame.edges[edge.edge()])));
    }

    private List<Update> atNode(int variable) {
        int stage = 0;
        while (!(plan.stages().get(stage).operator() instanceof SearchPlan.BindNode bind
                && bind.constraints().node() == variable)) {
            stage++;
        }
        return updates.get(stage);
    }

    /** The choices of a step that the floor admits. */
    private final class Pruning extends Step {
        private final int stage;
        private final Step step;
        private final Update[] own;

        Pruning(int stage, Step step) {
            this.stage = stage;
            this.step = step;
            own = updates.get(stage).toArray(Update[]::new);
        }

        @Override
        void open() {
            System.arraycopy(slots[stage], 0, slots[stage + 1], 0, slots[stage].length);
            step.open();
        }

        @Override
        boolean advance() {
            while (floor.admits(bounds[stage]) && step.advance()) {
                frame.meter.add(1 + own.length);
                if (floor.admits(tighten())) {
                    weight = step.weight;
                    return true;
                }
            }
            return false;
        }

        /** Works out the bounds for the current choice. */
        double tighten() {
            for (Update update : own) {
                slots[stage + 1][update.slot()] = update.bound().getAsDouble();
            }
            bounds[stage + 1] =
                    own.length == 0 ? bounds[stage] : ranking.score().of(slots[stage + 1]);
            return bounds[stage + 1];
        }
    }

    /** Gathers the nodes of a step, and hands them out from a heap, since usually only the first few are wanted. */
    private final class BestFirst extends Step {
        private final int variable;
        private final Pruning step;
        private final IntArrayList nodes = new IntArrayList();
        private final LongArrayList weights = new LongArrayList();
        private final DoubleArrayList promises = new DoubleArrayList();
        private final IntPriorityQueue waiting = new IntHeapPriorityQueue((int first, int second) -> {
            int order = Double.compare(promises.getDouble(second), promises.getDouble(first));
            return order != 0 ? order : first - second;
        });
        private int charged;

        BestFirst(int variable, Pruning step) {
            this.variable = variable;
            this.step = step;
        }

        @Override
        void open() {
            waiting.clear();
            nodes.clear();
            weights.clear();
            promises.clear();
            for (step.open(); step.advance(); waiting.enqueue(nodes.size() - 1)) {
                if (nodes.size() == charged) {
                    frame.meter.charge((charged + 1L) * BYTES_PER_CANDIDATE);
                    charged += charged + 1;
                }
                nodes.add(frame.nodes[variable]);
                weights.add(step.weight);
                promises.add(bounds[step.stage + 1]);
            }
        }

        @Override
        boolean advance() {
            if (waiting.isEmpty() || !floor.admits(promises.getDouble(waiting.firstInt()))) {
                return false;
            }
            int choice = waiting.dequeueInt();
            frame.bind(variable, nodes.getInt(choice));
            frame.hostNodes[variable] = tries.toHost(nodes.getInt(choice));
            weight = weights.getLong(choice);
            step.tighten();
            return true;
        }
    }
}
