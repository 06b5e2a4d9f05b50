package wcoj.core.count;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.cache.Adjacency;
import wcoj.core.cache.CachedTries;
import wcoj.core.cache.NodeBits;
import wcoj.core.intersect.Frame;
import wcoj.core.intersect.Meter;
import wcoj.core.intersect.Saturating;
import wcoj.core.join.Checks;
import wcoj.core.join.Chunks;
import wcoj.core.join.Inputs;
import wcoj.core.pattern.Condition;
import wcoj.core.plan.CountPlan;
import wcoj.core.plan.Domain;
import wcoj.core.plan.Source;
import wcoj.core.plan.Sum;
import wcoj.core.trie.SortedKeys;

/** One run of a {@link CountPlan}. Any number of threads take a {@link #share}, and then one takes the {@link #total}. */
public final class Count {
    private final CountPlan plan;
    private final CachedTries tries;
    private final List<Sum> sums = new ArrayList<>();
    private final IdentityHashMap<Sum, Integer> places = new IdentityHashMap<>();
    private final List<Chunks> chunks = new ArrayList<>();
    private final Map<Domain, NodeBits> domains = new HashMap<>();

    /** Decides the filters of the plan for every node, on this thread. */
    public Count(CountPlan plan, CachedTries tries, Inputs inputs, Meter meter) {
        this.plan = plan;
        this.tries = tries;
        for (Sum sum : plan.sums()) {
            if (places.putIfAbsent(sum, sums.size()) == null) {
                sums.add(sum);
                chunks.add(new Chunks());
                sum.forEach(each -> prepare(each.domain(), inputs, meter));
            }
        }
    }

    /** Works until no first variable has nodes left to claim, and returns what it added to each sum. */
    public long[] share(Meter meter) {
        long[] totals = new long[sums.size()];
        for (int i = 0; i < totals.length; i++) {
            long before = meter.bytes();
            totals[i] = share(sums.get(i), chunks.get(i), meter);
            meter.charge(before - meter.bytes());
        }
        return totals;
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

    private long share(Sum sum, Chunks nodes, Meter meter) {
        Adjacency[] needed = neededAtRoot(sum);
        NodeBits domain = needed.length == 0 && sum.domain().isEverything() ? tries.nodes() : domains.get(sum.domain());
        Summation summation = null;
        long total = 0;
        for (int start = nodes.claim(0); start < tries.nodeLimit(); ) {
            int node = nextRoot(start, needed, domain);
            for (int end = Chunks.end(start); node < end; node = nextRoot(node + 1, needed, domain)) {
                if (summation == null) {
                    summation = new Factors(tries, domains, meter).summation(sum, List.of());
                }
                total = Saturating.add(total, summation.at(node));
            }
            start = nodes.claim(node);
        }
        return total;
    }

    /** The first node from {@code atLeast} on that is in the domain and has a neighbour in each relation. */
    private int nextRoot(int atLeast, Adjacency[] needed, @Nullable NodeBits domain) {
        long allowed = -1L << atLeast;
        for (int word = atLeast >>> 6; word <= tries.nodeLimit() >>> 6; word++, allowed = -1L) {
            long roots = domain == null ? allowed : allowed & domain.word(word);
            for (Adjacency adjacency : needed) {
                roots &= adjacency.sources(word);
            }
            if (roots != 0) {
                return word << 6 | Long.numberOfTrailingZeros(roots);
            }
        }
        return SortedKeys.END;
    }

    /** The relations in which the first variable needs a neighbour. */
    private Adjacency[] neededAtRoot(Sum root) {
        List<Source> lists = new ArrayList<>(root.loops());
        root.forEach(sum -> lists.addAll(sum.sources()));
        return lists.stream()
                .filter(source -> source.from() == root.variable())
                .map(source -> tries.adjacency(source.relation()))
                .distinct()
                .toArray(Adjacency[]::new);
    }

    private void prepare(Domain domain, Inputs inputs, Meter meter) {
        if (domain.isEverything() || domains.containsKey(domain)) {
            return;
        }
        NodeBits nodes =
                domain.labels().stream().map(tries::label).reduce(NodeBits::and).orElseGet(tries::nodes);
        Frame frame = new Frame(meter, tries.nodeLimit());
        for (Condition filter : domain.filters()) {
            BooleanSupplier check = new Checks(inputs, frame, Map.of()).of(filter);
            int variable = Integer.numberOfTrailingZeros(filter.variables().nodes());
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
