package wcoj.core.graph.engine;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.BoundGuide;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.PatternFormula;
import wcoj.core.graph.join.QdagGuide;
import wcoj.core.graph.join.Search;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Pattern;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Tactics;
import wcoj.core.structure.rank.Ranking;

/** Guides a join's search if a qdag is to find its nodes, or a ranking is to prune it. Such a join has one thread. */
record Guidance(
        Matcher matcher,
        Snapshot snapshot,
        Pattern pattern,
        Arguments arguments,
        Options asked,
        @Nullable Ranking ranking) {
    /** Each variable doubles the work for a cell, and the cells multiply too. */
    private static final int MAX_QDAG_NODES = 8;

    Guidance {
        if (asked.engine() == Engine.QDAG && pattern.nodes().size() > MAX_QDAG_NODES) {
            throw new IllegalArgumentException("The engine 'qdag' takes at most " + MAX_QDAG_NODES
                    + " node variables, but the pattern has " + pattern.nodes().size() + ". Use the engine 'auto'");
        }
    }

    private boolean usesQdags() {
        return asked.engine() == Engine.QDAG;
    }

    /** Whether the search departs from the steps of its plan. */
    boolean guides() {
        return usesQdags() || ranking != null;
    }

    /**
     * The options of the search. Under a qdag the search only finds the edges between given nodes, on the engine that
     * {@link Engine#AUTO} picks.
     */
    Options options() {
        Options options = usesQdags() ? asked.withEngine(Engine.AUTO) : asked;
        return guides() ? options.withConcurrency(1) : options;
    }

    void steer(Search search, SearchPlan plan, Inputs inputs) {
        if (usesQdags()) {
            search.follow(qdags(search, plan, inputs, matcher.tactics));
        }
        if (ranking != null) {
            // A qdag bounds pairs of nodes, which leaves their parallel edges to be pruned.
            BoundGuide bounds = new BoundGuide(plan, ranking, inputs, search.frame(), this::candidates);
            search.follow(usesQdags() ? bounds.inGivenOrder() : bounds);
        }
    }

    Explanation explain(Explanation search) {
        if (!usesQdags()) {
            return search;
        }
        return new Explanation(
                Engine.QDAG,
                "the engine was asked for",
                search.order(),
                search.estimatedRows(),
                search.agmBound(),
                "Qdags find all nodes at once, and each binding then passes through:\n" + search.plan(),
                search.pairwiseRows());
    }

    private QdagGuide qdags(Search search, SearchPlan plan, Inputs inputs, Tactics tactics) {
        PatternFormula formula = new PatternFormula(pattern, arguments.anchors(), snapshot, type -> {
            asked.cancellation().run();
            return matcher.qdags.trees(snapshot, type, tactics.form(), asked.cancellation());
        });
        QdagGuide guide = new QdagGuide(formula, plan, inputs, search.frame());
        if (ranking != null) {
            guide.rank(ranking, tactics.strategy(), this::candidates);
        } else if ((double) asked.limit() < plan.rows()) {
            guide.hurry(tactics.estimator());
        }
        return guide;
    }

    private NodeSet candidates(int node) {
        return pattern.nodes().get(node).labels().stream()
                .map(snapshot::label)
                .min(Comparator.comparingInt(NodeSet::size))
                .orElse(snapshot.nodes());
    }
}
