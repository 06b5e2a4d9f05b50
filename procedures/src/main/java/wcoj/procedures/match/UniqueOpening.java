package wcoj.procedures.match;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import wcoj.core.memory.QueryMemory;
import wcoj.procedures.host.Cursor;

/**
 * One match for each subgraph, where the join cannot see to that itself: after Neo4j's matching or filtering, and
 * across branches. Keeps every subgraph in memory.
 *
 * @param anyWillDo whether the first match of a subgraph may stand for it, which lets them stream. Otherwise it is the
 *     one with the smallest ids, as in the join
 */
public record UniqueOpening(Opening input, boolean anyWillDo, QueryMemory memory) implements Opening {
    private static final int MATCH_BYTES = 128;

    private static final BinaryOperator<Match> SMALLEST =
            BinaryOperator.minBy(Comparator.<Match, int[]>comparing(match -> match.nodes, Arrays::compare)
                    .thenComparing(match -> match.edges, Arrays::compare)
                    .thenComparing(match -> match.layout.lengths().toString()));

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

    @Override
    public Cursor<Match> matches(Demand demand) {
        Held held = new Held(memory);
        Map<Subgraph, Match> chosen = new HashMap<>();
        Cursor<Match> firsts = input.matches(Demand.EVERYTHING).filter(match -> {
            int before = chosen.size();
            chosen.merge(new Subgraph(match), match, SMALLEST);
            if (chosen.size() == before) {
                return false;
            }
            held.add(Held.ENTRY_BYTES + MATCH_BYTES + 2L * Integer.BYTES * (match.nodes.length + match.edges.length));
            return true;
        });
        if (anyWillDo) {
            return firsts.onClose(held::release);
        }
        firsts.drain(match -> {});
        return Cursor.over(chosen.values(), held::release);
    }
}
