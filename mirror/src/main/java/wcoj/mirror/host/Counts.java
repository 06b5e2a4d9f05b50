package wcoj.mirror.host;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import wcoj.core.store.index.Snapshot;

/** The number of all nodes, of those with each label, and of the relationships of each mirrored type, without zeros. */
public record Counts(long nodes, Map<Integer, Long> byLabel, Map<Integer, Long> byType) {
    public static Counts of(Snapshot snapshot) {
        return of(
                snapshot.nodes().size(),
                snapshot.labels(),
                label -> snapshot.label(label).size(),
                snapshot.types(),
                snapshot::edgeCount);
    }

    static Counts of(long nodes, int[] labels, IntToLongFunction byLabel, int[] types, IntToLongFunction byType) {
        return new Counts(nodes, withoutZeros(labels, byLabel), withoutZeros(types, byType));
    }

    private static Map<Integer, Long> withoutZeros(int[] tokens, IntToLongFunction count) {
        return Arrays.stream(tokens)
                .filter(token -> count.applyAsLong(token) != 0)
                .boxed()
                .collect(Collectors.toMap(token -> token, count::applyAsLong));
    }
}
