package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rule of <b>sharing</b>: finds the branches that the sums of a count have in common, and puts such sums into one
 * {@link CountPlan.Pass}. The corrections of a pattern are mostly made of its own parts:
 *
 * <pre>
 * Σ b→c: in(b) &amp; in(c) × out(b) &amp; out(c)   −   Σ b→c, loop at c: in(b) &amp; in(c)      finds in(b) &amp; in(c) once
 * </pre>
 *
 * <p>When the pass is at b = 1, the first sum finds the size of in(1) &amp; in(5) and stores it under (1, 5). The
 * second sum then reads that number, and intersects nothing.
 *
 * <p>Only a branch of the first variable or of a neighbour of it is shared: its values are then few enough to keep
 * while the first variable stays the same. A sum with no such branch still joins a pass, so that the first variable's
 * lists are marked once for all sums.
 */
final class Sharing {
    /** Sharing costs a look-up for every value, which pays only if at least this share of the values is found. */
    private static final double WORTH_SHARING = 0.2;

    private static final int MAX_SUMS_PER_PASS = 32;

    /** Each sum of a pass holds marks for all nodes. A pass of over two sums holds at most this many marks. */
    private static final int MAX_NODES_PER_PASS = 1 << 23;

    /** A sum does not store its values for a sum that is this many times cheaper, which would save too little. */
    private static final int MAX_IMBALANCE = 30;

    private final Statistics statistics;
    private final List<Group> groups = new ArrayList<>();

    /** In a {@link #fork}, the groups of the original, which are read and never changed. */
    private final List<Group> settled = new ArrayList<>();

    Sharing(Statistics statistics) {
        this.statistics = statistics;
    }

    /**
     * A copy for trying out a plan: it sees the sums added so far, and what is added to it leaves the original
     * unchanged.
     */
    Sharing fork() {
        Sharing fork = new Sharing(statistics);
        fork.settled.addAll(groups);
        return fork;
    }

    /**
     * The share of the values of {@code branch}, below the variable {@code first} and the sum {@code second}, that the
     * sums added so far will already have found.
     */
    double known(int first, Sum second, Sum branch) {
        if (groups.size() + settled.size() == 0 || !Use.fits(branch, List.of(first, second.variable()))) {
            return 0;
        }
        Use use = Use.below(first, second, branch, Double.POSITIVE_INFINITY);
        return Stream.concat(settled.stream(), groups.stream())
                .mapToDouble(group -> group.known(use))
                .max()
                .orElseThrow();
    }

    /** Adds a sum whose first variable is 0, as that of all the others is. */
    void add(Sum sum, double cost) {
        List<Use> uses = new ArrayList<>();
        for (Sum second : sum.branches()) {
            if (Use.fits(second, List.of(0))) {
                uses.add(new Use(sum, second, second.shape(List.of(0)), List.of(), 0, cost));
            }
            for (Sum branch : second.method() == Sum.Method.LISTS ? second.branches() : List.<Sum>of()) {
                if (Use.fits(branch, List.of(0, second.variable()))) {
                    uses.add(Use.below(0, second, branch, cost));
                }
            }
        }
        Group group = groups.stream()
                .filter(other -> other.known(uses) > 0)
                .max(Comparator.comparingDouble(other -> other.known(uses)))
                .or(() -> groups.stream()
                        .filter(other -> !other.isFull() && !hasArrays(sum))
                        .findFirst())
                .orElseGet(Group::new);
        if (group.sums.isEmpty()) {
            groups.add(group);
        }
        for (Use use : uses) {
            // If the parent branch is shared, it is evaluated once anyway, and so are its own branches.
            if (!group.places.containsKey(use.parent())) {
                group.add(use);
            }
        }
        group.sums.add(sum);
    }

    /**
     * Whether a sum needs tables, memos or bit rows. A pass would hold their memory, and no other sum could use them.
     */
    private static boolean hasArrays(Sum sum) {
        return sum.method() != Sum.Method.LISTS
                || !sum.tables().isEmpty()
                || sum.branches().stream().anyMatch(Sharing::hasArrays);
    }

    List<CountPlan.Pass> passes() {
        return groups.stream()
                .map(group -> new CountPlan.Pass(group.sums, group.places))
                .toList();
    }

    /**
     * A branch, and for which nodes it is evaluated.
     *
     * @param along the relations that lead from the first variable to the second; none for a branch of the first
     * @param side 1 if the second comes after the first, -1 if before, else 0
     * @param cost of the whole sum
     */
    private record Use(Sum parent, Sum branch, Sum shape, List<EdgeView> along, int side, double cost) {
        /** Whether the branch depends on the whole path, and takes more than a look at a degree. */
        static boolean fits(Sum branch, List<Integer> path) {
            return branch.context() == VariableSet.setOf(path) && !branch.isDegree();
        }

        boolean isWorthKeeping(Use earlier) {
            return cost * MAX_IMBALANCE >= earlier.cost;
        }

        static Use below(int first, Sum second, Sum branch, double cost) {
            return new Use(
                    second,
                    branch,
                    branch.shape(List.of(first, second.variable())),
                    second.sources().stream().map(Source::view).toList(),
                    VariableSet.has(second.after(), first) ? 1 : VariableSet.has(second.before(), first) ? -1 : 0,
                    cost);
        }
    }

    private final class Group {
        final List<Sum> sums = new ArrayList<>();

        final IdentityHashMap<Sum, Integer> places = new IdentityHashMap<>();
        private final Map<Sum, List<Use>> byShape = new HashMap<>();
        private final Map<Sum, Integer> numbers = new HashMap<>();

        boolean isFull() {
            return sums.size()
                    >= Math.min(
                            MAX_SUMS_PER_PASS,
                            Math.max(2, MAX_NODES_PER_PASS / Math.max(1, statistics.nodes(Set.of()))));
        }

        void add(Use use) {
            List<Use> earlier = byShape.computeIfAbsent(use.shape(), unused -> new ArrayList<>());
            if (known(use) > 0) {
                int place = numbers.computeIfAbsent(use.shape(), unused -> numbers.size());
                earlier.stream().filter(use::isWorthKeeping).forEach(other -> places.put(other.branch(), place));
                places.put(use.branch(), place);
            }
            earlier.add(use);
        }

        double known(List<Use> uses) {
            return uses.stream().mapToDouble(this::known).sum();
        }

        double known(Use use) {
            double share = byShape.getOrDefault(use.shape(), List.of()).stream()
                    .filter(use::isWorthKeeping)
                    .mapToDouble(earlier -> overlap(use, earlier))
                    .max()
                    .orElse(0);
            return share < WORTH_SHARING || isFull() ? 0 : share;
        }

        /** The share of the bindings of {@code use} that {@code earlier} has too. */
        private double overlap(Use use, Use earlier) {
            double share = earlier.side() == 0 || earlier.side() == use.side() ? 1 : use.side() == 0 ? 0.5 : 0;
            for (EdgeView needed : earlier.along()) {
                share *= use.along().stream()
                        .mapToDouble(view -> statistics.overlap(view.relation(), needed.relation())
                                * (view.filters().containsAll(needed.filters()) ? 1 : needed.selectivity()))
                        .max()
                        .orElse(0);
            }
            return share;
        }
    }
}
