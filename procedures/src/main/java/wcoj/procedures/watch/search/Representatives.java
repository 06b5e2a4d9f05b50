package wcoj.procedures.watch.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import org.neo4j.values.AnyValue;
import wcoj.procedures.watch.pattern.FlatPattern;

/** For {@code unique}: of the matches that cover each subgraph, the row of that with the smallest ids, as in a join. */
final class Representatives {
    /** About what a subgraph and its row take besides their ids. */
    static final int OVERHEAD_BYTES = 320;

    private static final Comparator<Choice> BY_IDS = Comparator.<Choice, IntList>comparing(Choice::nodes)
            .thenComparing(Choice::edges)
            .thenComparing(choice -> choice.lengths().toString());

    private final Map<Subgraph, Choice> chosen = new LinkedHashMap<>();
    private final LongConsumer memory;

    record Subgraph(IntList nodes, IntList edges) {}

    private record Choice(IntList nodes, IntList edges, List<Integer> lengths, List<AnyValue> row) {}

    /** Tells the consumer of each growth, in bytes. */
    Representatives(LongConsumer memory) {
        this.memory = memory;
    }

    /** Takes the match that the searcher holds. */
    void offer(FlatPattern pattern, Searcher searcher) {
        int[] nodes = Arrays.copyOf(searcher.nodes, Long.bitCount(pattern.own().nodes()));
        int[] edges = Arrays.copyOf(searcher.edges, pattern.hops().size());
        Choice choice =
                new Choice(IntList.of(nodes), IntList.of(edges), pattern.lengths(), List.of(searcher.row(pattern)));
        int known = chosen.size();
        chosen.merge(new Subgraph(sorted(nodes), sorted(edges)), choice, BinaryOperator.minBy(BY_IDS));
        if (chosen.size() > known) {
            memory.accept(OVERHEAD_BYTES + 4L * Long.BYTES * (nodes.length + edges.length));
        }
    }

    private static IntList sorted(int[] ids) {
        return IntList.of(Arrays.stream(ids).sorted().distinct().toArray());
    }

    void forEach(BiConsumer<Subgraph, AnyValue[]> action) {
        chosen.forEach(
                (subgraph, choice) -> action.accept(subgraph, choice.row().toArray(AnyValue[]::new)));
    }
}
