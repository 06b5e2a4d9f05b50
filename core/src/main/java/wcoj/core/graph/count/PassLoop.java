package wcoj.core.graph.count;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.CountPlan.Pass;

/** One thread's part in a {@link Pass}: it binds the first variable, and evaluates each sum that may take the node. */
final class PassLoop {
    private final Pass pass;
    private final FactorCompiler factors;
    private final RootLoop roots;

    /** The loop of each sum. It is made when the sum gets its first node, since it takes memory. */
    private final @Nullable Summation[] summations;

    PassLoop(Pass pass, SumInputs inputs, Meter meter) {
        this.pass = pass;
        Frame frame = new Frame(meter, inputs.inputs().tries().nodeLimit());
        factors = new FactorCompiler(frame, inputs, pass.shared());
        roots = new RootLoop(pass.sums(), inputs, frame);
        summations = new Summation[pass.sums().size()];
    }

    /** Works until no nodes are left to claim, and returns what it found of each sum. */
    long[] totals(Morsels nodes) {
        long[] totals = new long[summations.length];
        roots.forEach(nodes, node -> {
            for (int i = 0; i < totals.length; i++) {
                if (roots.takes(i, node)) {
                    totals[i] = Saturating.add(totals[i], summation(i).value());
                }
            }
        });
        return totals;
    }

    private Summation summation(int i) {
        Summation summation = summations[i];
        if (summation == null) {
            summation = factors.root(pass.sums().get(i));
            summations[i] = summation;
        }
        return summation;
    }
}
