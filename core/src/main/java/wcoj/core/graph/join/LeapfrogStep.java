package wcoj.core.graph.join;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.Source;
import wcoj.core.pattern.Condition;
import wcoj.core.structure.trie.Leapfrog;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/** Binds a node by leapfrogging over every trie that mentions its variable. Works on any {@link Tries}. */
final class LeapfrogStep extends Step {
    private final int variable;
    private final Frame frame;
    private final Tries tries;
    private final Source[] sources;
    private final TrieCursor[] cursors;
    private final @Nullable TableCursor table;
    private final Leapfrog leapfrog;
    private final @Nullable Morsels morsels;

    /** The nodes in {@code [from, to)} are this step's to try, and none below {@code found} is a candidate. */
    private int from;

    private int to;
    private int found;

    /** With {@code morsels}, it shares the candidates with the same step of other threads. */
    LeapfrogStep(SearchPlan.Constraints constraints, Inputs inputs, Frame frame, @Nullable Morsels morsels) {
        this.frame = frame;
        this.morsels = morsels;
        variable = constraints.node();
        tries = inputs.tries();
        sources = constraints.sources().toArray(Source[]::new);
        cursors = constraints.sources().stream()
                .map(source -> inputs.cursor(source.view()))
                .toArray(TrieCursor[]::new);
        List<SortedKeys> sets = new ArrayList<>();
        SearchPlan.Seed seed = constraints.seed();
        SortedKeys seeded = seed == null ? null : keysOf(seed, inputs, frame);
        table = seeded instanceof TableCursor cursor ? cursor : null;
        if (seeded != null) {
            sets.add(seeded);
        }
        sets.addAll(tries.meet(List.of(cursors), frame.meter::add));
        constraints.labels().forEach(label -> sets.add(inputs.tries().label(label)));
        constraints.onward().forEach(view -> sets.add(inputs.sources(view)));
        if (constraints.isUnconstrained()) {
            sets.add(tries.nodes());
        }
        int seek = tries.seekCost();
        leapfrog = new Leapfrog(sets, () -> frame.meter.add(seek));
    }

    private static SortedKeys keysOf(SearchPlan.Seed seed, Inputs inputs, Frame frame) {
        if (seed.condition() instanceof Condition.Test test) {
            return new TableCursor(requireNonNull(inputs.tables().get(test)), seed.given());
        }
        if (seed.condition() instanceof Condition.Anchor anchor) {
            return SortedKeys.of(inputs.anchors().get(anchor.argument()));
        }
        int other = seed.given().get(0);
        return atLeast -> atLeast <= frame.nodes[other] ? frame.nodes[other] : SortedKeys.END;
    }

    @Override
    void open() {
        for (int i = 0; i < cursors.length; i++) {
            cursors[i].open(frame.nodes[sources[i].from()]);
        }
        if (table != null) {
            table.open(frame.nodes);
        }
        from = 0;
        to = morsels == null ? SortedKeys.END : 0;
        found = -1;
    }

    @Override
    boolean advance() {
        while (true) {
            if (found < from) {
                found = leapfrog.seek(from);
            }
            if (found < to) {
                break;
            }
            if (found == SortedKeys.END || morsels == null) {
                return false;
            }
            from = morsels.claim(found);
            to = Morsels.end(from);
        }
        from = found + 1;
        frame.bind(variable, found);
        frame.hostNodes[variable] = tries.toHost(found);
        weight = 1;
        for (int i = 0; i < cursors.length; i++) {
            if (sources[i].weighed()) {
                weight = Saturating.multiply(weight, cursors[i].multiplicity(found));
            }
        }
        return true;
    }

    /** The total weight of the choices; or of the first alone, if that is {@code enough}. */
    long total(boolean enough) {
        long total = 0;
        open();
        while (!(enough && total > 0) && advance()) {
            total = Saturating.add(total, weight);
        }
        return total;
    }
}
