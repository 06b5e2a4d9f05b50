package wcoj.core.graph.plan;

import java.util.Set;
import wcoj.core.pattern.Condition;

/** Estimates the share of a pattern's bindings that pass a condition, taking conditions to be independent. */
final class Selectivity {
    /** For a condition that says nothing of its own selectivity. */
    private static final double DEFAULT = 0.5;

    /** Two edge variables seldom take the same edge. */
    private static final double SAME_EDGE = 0.1;

    /** The error of an estimate near 1 would be all of its complement, so a negation passes at least this share. */
    private static final double MIN_OF_NEGATION = 0.1;

    private static final double MIN = 1e-12;

    private final QueryBlock block;
    private final Statistics statistics;

    Selectivity(QueryBlock block, Statistics statistics) {
        this.block = block;
        this.statistics = statistics;
    }

    /** What a filter says of itself, without statistics. */
    static double declared(Condition filter) {
        return filter instanceof Condition.Test test ? test.selectivity() : DEFAULT;
    }

    /** 1 for an anchor or input table that the estimator has a sample of; never 0. */
    double of(Condition condition) {
        return statistics.inputs().covers(condition) ? 1 : Math.max(MIN, Math.min(1, estimate(condition)));
    }

    /** The mean number of matches of a nested pattern for one binding of the enclosing pattern. */
    double matchesPerRow(Condition.Exists exists) {
        QueryBlock nested = block.nested(exists);
        double outer = nested.enclosingRows(statistics);
        return outer == 0 ? 0 : nested.estimator(statistics).rows(nested.allNodes()) / outer;
    }

    private double estimate(Condition condition) {
        if (condition instanceof Condition.Anchor anchor) {
            return statistics.inputs().size(anchor) / nodes(anchor.node());
        }
        if (condition instanceof Condition.HasLabel has) {
            return statistics.nodes(Set.of(has.label())) / nodes(has.node());
        }
        if (condition instanceof Condition.SameNode same) {
            return 1 / Math.max(nodes(same.first()), nodes(same.second()));
        }
        if (condition instanceof Condition.SameEdge) {
            return SAME_EDGE;
        }
        if (condition instanceof Condition.Exists exists) {
            // With nodes of its own, a nested pattern has many matches for some rows: a geometric distribution.
            double mean = matchesPerRow(exists);
            return exists.nodes().isEmpty() ? mean : mean / (1 + mean);
        }
        if (condition instanceof Condition.Not not) {
            return Math.max(MIN_OF_NEGATION, 1 - of(not.operand()));
        }
        if (condition instanceof Condition.AllOf) {
            return condition.operands().stream().mapToDouble(this::of).reduce(1, (all, one) -> all * one);
        }
        if (condition instanceof Condition.AnyOf) {
            return condition.operands().stream().mapToDouble(this::of).reduce(0, (any, one) -> any + one - any * one);
        }
        return declared(condition);
    }

    private double nodes(int variable) {
        return Math.max(1, statistics.nodes(block.nodes().get(variable).labels()));
    }
}
