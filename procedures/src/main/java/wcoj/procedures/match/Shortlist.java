package wcoj.procedures.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.IntegralValue;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Ranking;
import wcoj.procedures.compile.Branch;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Term.PropertyOf;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.evaluate.Scoring;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Ordering;

/**
 * Drops the matches that cannot be among the first of an {@link Ordering}, and raises the floor by which the joins prune.
 * What it lets through includes the first, in no order: the query's own sort and limit still follow. For one call.
 */
public final class Shortlist {
    /** With a larger limit the list would spare the sort little. */
    private static final int MAX_WANTED = 1 << 20;

    /** The list is weeded when it is this much longer than twice what is wanted. */
    private static final int SLACK = 256;

    private static final int ENTRY_BYTES = 128;

    private final Evaluators evaluators;
    private final Map<Layout, Scoring> scorings;
    private final Map<Layout, Ranking> rankings = new HashMap<>();
    private final int wanted;
    private final Floor floor;

    private record Entry(Match match, double score) {}

    private Shortlist(Ordering ordering, int wanted, Map<Layout, Scoring> scorings, Evaluators evaluators) {
        this.evaluators = evaluators;
        this.scorings = scorings;
        this.wanted = wanted;
        floor = new Floor(wanted, ordering.breaksTies());
        if (!ordering.keepsNulls()) {
            floor.refuseLowest();
        }
    }

    /** Null unless the key is a score that can be bounded, and the limit is a valid and modest one. */
    public static @Nullable Shortlist of(Ordering ordering, Program program, Evaluators evaluators) {
        long wanted = 0;
        for (Expression.Constant count : ordering.counts()) {
            if (!(evaluators.host().valueOf(count) instanceof IntegralValue number)
                    || number.longValue() < 0
                    || number.longValue() > MAX_WANTED - wanted) {
                return null;
            }
            wanted += number.longValue();
        }
        Map<Layout, Scoring> scorings = new HashMap<>();
        try {
            for (Branch branch : program.branches()) {
                scorings.put(branch.layout(), new Scoring(ordering, branch.layout(), evaluators.host()));
            }
        } catch (NotUnderstoodException e) {
            return null;
        }
        return new Shortlist(ordering, (int) wanted, scorings, evaluators);
    }

    public int wanted() {
        return wanted;
    }

    public List<PropertyOf> properties() {
        return scorings.values().stream()
                .flatMap(scoring -> scoring.properties().stream())
                .toList();
    }

    /** What the join of one branch may prune by. Its weights are read as the properties are at the first call. */
    Ranking rankingOf(Layout layout) {
        return rankings.computeIfAbsent(layout, key -> scoringOf(key).ranking(evaluators.properties(), floor));
    }

    public Opening takenFrom(Opening all) {
        return demand -> new Selection(all.matches(Demand.EVERYTHING));
    }

    private Scoring scoringOf(Layout layout) {
        return Objects.requireNonNull(scorings.get(layout));
    }

    private final class Selection implements Cursor<Match> {
        private final Cursor<Match> input;
        private final Held held = new Held(evaluators.host().caller().memory());
        private final List<Entry> list = new ArrayList<>();
        private final Queue<Match> ready = new ArrayDeque<>();
        private int charged;
        private boolean ended;

        Selection(Cursor<Match> input) {
            this.input = input;
        }

        @Override
        public @Nullable Match next() {
            while (ready.isEmpty() && !ended) {
                Match match = input.next();
                ended = match == null;
                if (match != null) {
                    consider(match);
                }
                if (ended || list.size() > 2 * wanted + SLACK) {
                    weed();
                }
            }
            return ready.poll();
        }

        @Override
        public void close() {
            try {
                input.close();
            } finally {
                held.release();
            }
        }

        private void consider(Match match) {
            double score = rankingOf(match.layout).scoreOf(match.nodes, match.edges);
            if (!floor.admits(score)) {
                return;
            }
            if (score == Double.POSITIVE_INFINITY
                    && !scoringOf(match.layout).isNull(evaluators.properties(), match.nodes, match.edges)) {
                ready.add(match);
                return;
            }
            floor.accept(score, match.weight());
            if (list.size() == charged) {
                held.add(ENTRY_BYTES + (long) Integer.BYTES * (match.nodes.length + match.edges.length));
                charged++;
            }
            list.add(new Entry(match, score));
        }

        /** Ties that must all be kept may be countless, so a list that stays long is passed on. */
        private void weed() {
            list.removeIf(entry -> !floor.holds(entry.score()));
            if (ended || list.size() > wanted + SLACK) {
                list.forEach(entry -> ready.add(entry.match()));
                list.clear();
            }
        }
    }
}
