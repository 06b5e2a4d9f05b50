package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.Source;
import wcoj.core.memory.QueryMemory;
import wcoj.core.store.index.NodeSet;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Evaluation;
import wcoj.core.structure.qdag.Formula;
import wcoj.core.structure.qdag.Points;
import wcoj.core.structure.qdag.Quadtree;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Weights;
import wcoj.core.structure.rank.RangeMaximum;
import wcoj.core.structure.rank.Ranking;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * Takes the nodes of a search from the points of a qdag. The first step pulls a point, and the other node steps have
 * one choice each. Listing the edges between the nodes, and every check, remain the search's.
 */
public final class QdagGuide extends Guide {
    /** What opening a cell costs, in the meter's steps. */
    private static final int STEPS_PER_CELL = 100;

    private final PatternFormula pattern;
    private final SearchPlan plan;
    private final Inputs inputs;
    private final Tries tries;
    private final Frame frame;
    private final Evaluation evaluation;
    private Points points;

    /** Walks in Morton order, unless it is told otherwise before the search starts. */
    public QdagGuide(PatternFormula pattern, SearchPlan plan, Inputs inputs, Frame frame) {
        this.pattern = pattern;
        this.plan = plan;
        this.inputs = inputs;
        tries = inputs.tries();
        this.frame = frame;
        QueryMemory memory = new QueryMemory() {
            @Override
            public void allocate(long bytes) {
                frame.meter.charge(bytes);
            }

            @Override
            public void release(long bytes) {
                frame.meter.charge(-bytes);
            }
        };
        evaluation = new Evaluation(pattern.formula, memory, () -> frame.meter.add(STEPS_PER_CELL));
        points = evaluation.points();
    }

    /** Visits the most promising cells first, for a reader who wants only the first matches. */
    public void hurry(Estimator estimator) {
        points = evaluation.adaptive(estimator);
    }

    /**
     * Walks by the bounds of a ranking. Reads each weight once.
     *
     * @param candidates for a node variable, a set that holds every node that it may take
     */
    public void rank(Ranking ranking, Strategy strategy, Function<Integer, NodeSet> candidates) {
        List<Weights> weights = new ArrayList<>();
        Map<Object, RangeMaximum> known = new HashMap<>();
        for (int slot = 0; slot < ranking.weights().size(); slot++) {
            Ranking.Weight weight = ranking.weights().get(slot);
            if (!weight.ofEdge()) {
                NodeSet nodes = candidates.apply(weight.variable());
                RangeMaximum maxima = known.computeIfAbsent(List.of(nodes, weight.values()), key -> {
                    double[] byNode = allocate(tries.nodeLimit());
                    nodes.forEach(node -> byNode[node] = weight.values().applyAsDouble(node));
                    return new RangeMaximum(byNode);
                });
                weights.add(new Weights.OfValues(slot, PatternFormula.attribute(weight.variable()), maxima));
                continue;
            }
            Weigher weigher = new Weigher(plan, weight, inputs, frame.meter);
            for (Formula.Stored side : pattern.sidesOf(weight.variable())) {
                int from = side.names().indexOf(PatternFormula.attribute(weigher.edge.from()));
                Object key = List.of(side.tree(), from, weigher.edge.view(), weight.values());
                RangeMaximum maxima = known.computeIfAbsent(key, unused -> weigh(side.tree(), from, weigher));
                weights.add(new Weights.OfTuples(slot, side, maxima));
            }
        }
        points = evaluation.promising(ranking.score(), weights, ranking.floor(), strategy);
    }

    @Override
    Step replace(int stage, Step step) {
        SearchPlan.Operator planned = plan.stages().get(stage).operator();
        if (planned instanceof SearchPlan.BindNode bind) {
            return new Coordinate(bind.constraints(), stage == 0);
        }
        return planned instanceof SearchPlan.TallyNode tally ? new Coordinate(tally.constraints(), stage == 0) : step;
    }

    /**
     * The weight of each leaf. A tree may be of a later version than the tries, so a leaf whose nodes the tries lack
     * gets none.
     */
    private RangeMaximum weigh(Quadtree tree, int from, Weigher weigher) {
        double[] byLeaf = allocate(tree.size());
        tree.forEach((point, leaf) -> {
            if (Math.max(point[0], point[1]) < tries.nodeLimit()) {
                byLeaf[leaf] = weigher.between(tries.fromHost(point[from]), tries.fromHost(point[1 - from]));
            }
        });
        return new RangeMaximum(byLeaf);
    }

    private double[] allocate(int size) {
        frame.meter.charge(RangeMaximum.bytes(size));
        return Weigher.nothing(size);
    }

    /** Binds one variable to its coordinate of the current point. */
    private final class Coordinate extends Step {
        private final int variable;
        private final int column;
        private final boolean pulls;
        private final Source[] weighed;
        private final TrieCursor[] cursors;
        private boolean pending;

        Coordinate(SearchPlan.Constraints candidates, boolean pulls) {
            this.pulls = pulls;
            variable = candidates.node();
            column = pattern.formula.attributes().indexOf(PatternFormula.attribute(variable));
            weighed = candidates.sources().stream().filter(Source::weighed).toArray(Source[]::new);
            cursors = new TrieCursor[weighed.length];
            for (int i = 0; i < cursors.length; i++) {
                cursors[i] = inputs.cursor(weighed[i].view());
            }
        }

        @Override
        void open() {
            pending = true;
        }

        @Override
        boolean advance() {
            if (!(pulls ? points.next() : pending)) {
                return false;
            }
            pending = false;
            frame.hostNodes[variable] = points.get(column);
            frame.bind(variable, tries.fromHost(points.get(column)));
            weight = 1;
            for (int i = 0; i < cursors.length; i++) {
                frame.meter.add(tries.seekCost());
                cursors[i].open(frame.nodes[weighed[i].from()]);
                weight = Saturating.multiply(weight, cursors[i].multiplicity(frame.nodes[variable]));
            }
            return true;
        }
    }
}
