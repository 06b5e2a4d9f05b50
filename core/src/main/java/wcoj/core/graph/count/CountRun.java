package wcoj.core.graph.count;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.Sum;

/**
 * One run of a {@link CountPlan}. Each thread does its {@link #share} of the work, and then one adds up the {@link
 * #total}.
 */
public final class CountRun {
    private final CountPlan plan;

    private final IdentityHashMap<Sum, Integer> places = new IdentityHashMap<>();
    private final List<Morsels> morsels = new ArrayList<>();
    private final SumInputs inputs;

    public CountRun(CountPlan plan, SumInputs inputs) {
        this.inputs = inputs;
        this.plan = plan;

        plan.passes().forEach(pass -> morsels.add(new Morsels()));
        plan.sums().forEach(sum -> places.put(sum, places.size()));
    }

    /** Works until no first variable has nodes left to claim, and returns what it added to each sum. */
    public long[] share(Meter meter) {
        LongArrayList totals = new LongArrayList();
        for (int i = 0; i < morsels.size(); i++) {
            long before = meter.bytes();
            totals.addElements(totals.size(), new PassLoop(plan.passes().get(i), inputs, meter).totals(morsels.get(i)));
            meter.charge(before - meter.bytes());
        }
        return totals.toLongArray();
    }

    /** The count, or {@link Saturating#OVERFLOW} if it or one of its terms is that large. */
    public long total(List<long[]> shares) {
        BigInteger total = BigInteger.ZERO;
        for (CountPlan.Product product : plan.products()) {
            BigInteger value = BigInteger.valueOf(product.coefficient());
            boolean overflow = false;
            for (CountPlan.Part part : product.parts()) {
                long partial = total(part, shares);
                overflow |= partial == Saturating.OVERFLOW;
                value = value.multiply(BigInteger.valueOf(partial));
            }
            if (overflow && value.signum() != 0) {
                return Saturating.OVERFLOW;
            }
            total = total.add(value);
        }
        return total.divide(BigInteger.valueOf(plan.divisor()))
                .min(BigInteger.valueOf(Saturating.OVERFLOW))
                .longValueExact();
    }

    private long total(CountPlan.Part part, List<long[]> shares) {
        long total = 0;
        for (CountPlan.Summand summand : part.summands()) {
            int place = requireNonNull(places.get(summand.sum()));
            for (long[] share : shares) {
                total = Saturating.add(total, Saturating.multiply(summand.coefficient(), share[place]));
            }
        }
        return total;
    }
}
