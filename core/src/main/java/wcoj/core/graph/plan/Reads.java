package wcoj.core.graph.plan;

import java.util.Set;
import wcoj.core.pattern.Condition;
import wcoj.core.structure.trie.Needs;

/** Collects the relations and labels that a plan reads, so that a cache can decode them first. */
public final class Reads {
    private final Needs needs = new Needs();

    private Reads() {}

    public static Needs of(SearchPlan plan) {
        Reads reads = new Reads();
        reads.add(plan);
        return reads.needs;
    }

    public static Needs of(CountPlan plan) {
        Reads reads = new Reads();
        plan.sums().forEach(sum -> sum.forEach(reads::add));
        // A filtered view is materialised forwards, and its reverse is made from the result.
        plan.views().forEach(view -> reads.add(view.isFiltered() ? view.forwards() : view));
        plan.listedViews().stream()
                .filter(view -> !view.isFiltered())
                .forEach(view -> reads.needs.addRelation(view.relation(), true));
        return reads.needs;
    }

    private void add(SearchPlan plan) {
        plan.preconditions().forEach(this::add);
        plan.nested().values().forEach(this::add);
        for (SearchPlan.Stage stage : plan.stages()) {
            stage.checks().forEach(this::add);
            if (stage.operator() instanceof SearchPlan.BindNode bind) {
                add(bind.constraints());
            } else if (stage.operator() instanceof SearchPlan.TallyNode tally) {
                add(tally.constraints());
            } else if (stage.operator() instanceof SearchPlan.BindEdge bind) {
                needs.addRelation(bind.view().relation(), true);
                add(bind.view());
            } else if (stage.operator() instanceof SearchPlan.TallyEdge tally) {
                needs.addRelation(tally.relation(), false);
            }
        }
    }

    private void add(SearchPlan.Constraints constraints) {
        needs.addLabels(constraints.labels());
        constraints.sources().forEach(source -> add(source.view()));
        constraints.onward().forEach(this::add);
        if (constraints.isUnconstrained()) {
            needs.addAllNodes();
        }
    }

    private void add(Sum sum) {
        needs.addLabels(sum.domain().labels());
        sum.domain().filters().forEach(this::add);
        if (!sum.domain().filters().isEmpty()
                || (sum.context() == 0 && sum.branches().isEmpty())) {
            needs.addAllNodes();
        }
    }

    private void add(EdgeView view) {
        needs.addRelation(view.relation(), view.isFiltered());
        view.filters().forEach(this::add);
    }

    private void add(Condition condition) {
        if (condition instanceof Condition.HasLabel has) {
            needs.addLabels(Set.of(has.label()));
        }
        condition.operands().forEach(this::add);
    }
}
