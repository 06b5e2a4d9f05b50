package wcoj.procedures.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.IntegralValue;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Ranking;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.evaluate.Properties;
import wcoj.procedures.evaluate.Scoring;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.NotInJoinException;
import wcoj.procedures.pattern.Ordering;
import wcoj.procedures.pattern.Term.PropertyOf;
import wcoj.procedures.syntax.Expression;

/**
 * Drops the matches that cannot be among the first of an {@link Ordering}, and raises the floor by which the joins prune.
 * What it lets through includes the first, in no order: the query's own sort and limit still follow. For one run.
 */
public final class TopMatches {
    /** With a larger limit the list would spare the sort little. */
    private static final int MAX_WANTED = 1 << 20;

    /** The list is weeded when it is this much longer than twice what is wanted. */
    private static final int SLACK = 256;

    private static final int ENTRY_BYTES = 256;

    private final Properties properties;
    private final Map<Expansion, Scoring> scorings;
    private final Map<Expansion, Ranking> rankings = new HashMap<>();
    private final int wanted;
    private final Floor floor;

    private record Entry<T>(T item, double score) {}

    private TopMatches(Ordering ordering, int wanted, Map<Expansion, Scoring> scorings, Properties properties) {
        this.properties = properties;
        this.scorings = scorings;
        this.wanted = wanted;
        floor = new Floor(wanted, ordering.breaksTies());
        if (!ordering.keepsNulls()) {
            floor.refuseLowest();
        }
    }

    /** Null unless the key is a score that can be bounded, and the limit is a valid and modest one. */
    static @Nullable TopMatches of(
            Ordering ordering, CompiledGraph compiled, Interpreter interpreter, Properties properties) {
        long wanted = 0;
        for (Expression count : ordering.counts()) {
            if (!(interpreter.constant(count) instanceof IntegralValue number)
                    || number.longValue() < 0
                    || number.longValue() > MAX_WANTED - wanted) {
                return null;
            }
            wanted += number.longValue();
        }
        Map<Expansion, Scoring> scorings = new HashMap<>();
        try {
            for (Branch branch : compiled.branches()) {
                scorings.put(branch.expansion(), new Scoring(ordering, branch.expansion(), interpreter));
            }
        } catch (NotInJoinException e) {
            return null;
        }
        return new TopMatches(ordering, (int) wanted, scorings, properties);
    }

    int wanted() {
        return wanted;
    }

    List<PropertyOf> weights() {
        return scorings.values().stream()
                .flatMap(scoring -> scoring.properties().stream())
                .toList();
    }

    /** What the join of one branch may prune by. Its weights are read as the properties are at the first call. */
    Ranking rankingOf(Expansion expansion) {
        return rankings.computeIfAbsent(expansion, key -> scoringOf(key).ranking(properties, floor));
    }

    /** The function gives an item's match, with every id. */
    public <T> Cursor<T> select(Cursor<T> items, Function<T, Match> matchOf, Charge charge) {
        return new Selection<>(items, matchOf, charge);
    }

    private Scoring scoringOf(Expansion expansion) {
        return Objects.requireNonNull(scorings.get(expansion));
    }

    private final class Selection<T> implements Cursor<T> {
        private final Cursor<T> input;
        private final Function<T, Match> matchOf;
        private final Charge charge;
        private final List<Entry<T>> list = new ArrayList<>();
        private final Queue<T> ready = new ArrayDeque<>();
        private int charged;
        private boolean ended;

        Selection(Cursor<T> input, Function<T, Match> matchOf, Charge charge) {
            this.input = input;
            this.matchOf = matchOf;
            this.charge = charge;
        }

        @Override
        public @Nullable T next() {
            while (ready.isEmpty() && !ended) {
                T item = input.next();
                ended = item == null;
                if (item != null) {
                    consider(item, matchOf.apply(item));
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
                charge.release();
            }
        }

        private void consider(T item, Match match) {
            double score = rankingOf(match.expansion).scoreOf(match.nodes, match.edges);
            if (!floor.admits(score)) {
                return;
            }
            if (score == Double.POSITIVE_INFINITY
                    && !scoringOf(match.expansion).isNull(properties, match.nodes, match.edges)) {
                ready.add(item);
                return;
            }
            floor.accept(score, match.weight());
            if (list.size() == charged) {
                charge.add(ENTRY_BYTES + (long) Integer.BYTES * (match.nodes.length + match.edges.length));
                charged++;
            }
            list.add(new Entry<>(item, score));
        }

        /** Ties that must all be kept may be countless, so a list that stays long is passed on. */
        private void weed() {
            list.removeIf(entry -> !floor.holds(entry.score()));
            if (ended || list.size() > wanted + SLACK) {
                list.forEach(entry -> ready.add(entry.item()));
                list.clear();
            }
        }
    }
}
