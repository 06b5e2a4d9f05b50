package wcoj.procedures.match;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;

/**
 * Keeps one match for each subgraph, where the join cannot see to that itself: after Neo4j's matching or filtering, and
 * across branches. Holds every subgraph in memory.
 */
public final class Subgraphs {
    private static final int ITEM_BYTES = 256;

    private static final Comparator<Match> BY_IDS = Comparator.<Match, int[]>comparing(
                    match -> match.nodes, Arrays::compare)
            .thenComparing(match -> match.edges, Arrays::compare)
            .thenComparing(match -> match.expansion.lengths().toString());

    private Subgraphs() {}

    private static final class Subgraph {
        private final int[] nodes;
        private final int[] edges;

        Subgraph(Match match) {
            nodes = Arrays.stream(match.nodes).sorted().distinct().toArray();
            edges = Arrays.stream(match.edges).sorted().distinct().toArray();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Subgraph that
                    && Arrays.equals(nodes, that.nodes)
                    && Arrays.equals(edges, that.edges);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(nodes) + Arrays.hashCode(edges);
        }
    }

    /**
     * The items whose matches stand for their subgraphs.
     *
     * @param matchOf gives an item's match, with every id
     * @param anyWillDo whether the first match of a subgraph may stand for it, which lets them stream. Otherwise it is
     *     the one with the smallest ids, as in the join
     */
    public static <T> Cursor<T> oneOfEach(
            Cursor<T> items, Function<T, Match> matchOf, boolean anyWillDo, Charge charge) {
        Map<Subgraph, T> chosen = new HashMap<>();
        BinaryOperator<T> smallest = BinaryOperator.minBy(Comparator.comparing(matchOf, BY_IDS));
        Cursor<T> firsts = items.filter(item -> {
            Match match = matchOf.apply(item);
            int before = chosen.size();
            chosen.merge(new Subgraph(match), item, smallest);
            if (chosen.size() == before) {
                return false;
            }
            charge.add(ITEM_BYTES + 2L * Integer.BYTES * (match.nodes.length + match.edges.length));
            return true;
        });
        Cursor<T> kept = anyWillDo
                ? firsts
                : Cursor.lazy(() -> {
                    firsts.drain(item -> {});
                    return Cursor.over(chosen.values(), () -> {});
                });
        return kept.onClose(firsts::close).onClose(charge::release);
    }
}
