package wcoj.core.graph.plan;

import java.util.Set;
import wcoj.core.pattern.Condition;
import wcoj.core.structure.trie.Needs;

/** Collects what a plan reads. */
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
        return reads.needs;
    }

    private void add(SearchPlan plan) {
        plan.preconditions().forEach(this::add);
        plan.nested().values().forEach(this::add);
        for (SearchPlan.Stage stage : plan.stages()) {
            stage.checks().forEach(this::add);
            if (stage.step() instanceof SearchPlan.BindNode bind) {
                add(bind.candidates());
            } else if (stage.step() instanceof SearchPlan.TallyNode tally) {
                add(tally.candidates());
            } else if (stage.step() instanceof SearchPlan.BindEdge bind) {
                needs.addRelation(bind.relation(), true);
            } else if (stage.step() instanceof SearchPlan.TallyEdge tally) {
                needs.addRelation(tally.relation(), false);
            }
        }
    }

    private void add(SearchPlan.Candidates candidates) {
        needs.addLabels(candidates.labels());
        candidates.sources().forEach(this::add);
        candidates.onward().forEach(relation -> needs.addRelation(relation, false));
        if (candidates.isUnconstrained()) {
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
        sum.sources().forEach(this::add);
        sum.loops().forEach(this::add);
        sum.tables().forEach(table -> add(table.step()));
    }

    private void add(Source source) {
        needs.addRelation(source.relation(), false);
    }

    private void add(Condition condition) {
        if (condition instanceof Condition.HasLabel has) {
            needs.addLabels(Set.of(has.label()));
        }
        condition.operands().forEach(this::add);
    }
}
