package wcoj.benchmarks.data;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Counts that were published, or found without wcoj. They check an answer even where no rival finishes. */
public final class KnownCounts {
    private static final Map<String, Long> COUNTS = Resource.text(KnownCounts.class, "known-counts.txt")
            .lines()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .map(line -> line.split(" ", -1))
            .collect(Collectors.toMap(fields -> fields[0] + " " + fields[1], fields -> Long.valueOf(fields[2])));

    private KnownCounts() {}

    public static Optional<Long> of(String graph, String pattern) {
        return Optional.ofNullable(COUNTS.get(graph + " " + pattern));
    }
}
