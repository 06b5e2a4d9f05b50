package wcoj.core.graph.count;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.join.Checks;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.join.Morsels;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.Domain;
import wcoj.core.graph.plan.Sum;
import wcoj.core.pattern.Condition;

/**
 * One run of a {@link CountPlan}. Each thread does its {@link #share} of the work, and then one adds up the {@link
 * #total}.
 */
public final class CountRun {
    private final CountPlan plan;
    private final Inputs inputs;

    private final IdentityHashMap<Sum, Integer> places = new IdentityHashMap<>();
    private final List<Morsels> morsels = new ArrayList<>();
    private final Map<Domain, NodeBits> domains = new HashMap<>();

    /**
     * Decides the plan's filters on nodes, on this thread. The inputs must be cached arrays with every view of the
     * plan.
     */
    public CountRun(CountPlan plan, Inputs inputs, Meter meter) {
        this.plan = plan;
        this.inputs = inputs;
        plan.passes().forEach(pass -> morsels.add(new Morsels()));
        for (Sum sum : plan.sums()) {
            places.put(sum, places.size());
            sum.forEach(each -> prepare(each.domain(), meter));
        }
    }

    /** Works until no first variable has nodes left to claim, and returns what it added to each sum. */
    public long[] share(Meter meter) {
        LongArrayList totals = new LongArrayList();
        for (int i = 0; i < morsels.size(); i++) {
            long before = meter.bytes();
            totals.addElements(
                    totals.size(), new PassLoop(plan.passes().get(i), inputs, domains, meter).totals(morsels.get(i)));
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
        return total.min(BigInteger.valueOf(Saturating.OVERFLOW)).longValueExact();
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

    private void prepare(Domain domain, Meter meter) {
        if (domain.isEverything() || domains.containsKey(domain)) {
            return;
        }
        CachedTries tries = inputs.arrays();
        NodeBits nodes =
                domain.labels().stream().map(tries::label).reduce(NodeBits::and).orElseGet(tries::nodes);
        for (Condition.Anchor anchor : domain.anchors()) {
            nodes = nodes.and(NodeBits.of(inputs.anchors().get(anchor.argument()), tries.nodeLimit()));
        }
        Frame frame = new Frame(meter, tries.nodeLimit());
        for (Condition filter : domain.filters()) {
            if (filter instanceof Condition.Anchor) {
                continue;
            }
            BooleanSupplier check = new Checks(inputs, frame, Map.of()).of(filter);
            int variable = Domain.variableOf(filter);
            nodes = nodes.filter(node -> {
                meter.add(1);
                frame.bind(variable, node);
                frame.hostNodes[variable] = tries.toHost(node);
                return check.getAsBoolean();
            });
        }
        meter.charge(nodes.bytes());
        domains.put(domain, nodes);
    }
}
