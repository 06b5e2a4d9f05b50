package wcoj.it.random;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Gathers the differences of one run, so that the run reports several. Each text is reported once. */
final class Failures {
    private static final int MOST_SHOWN = Integer.getInteger("wcoj.shown", 12);

    private final Host host;
    private final Map<String, String> reports = new HashMap<>();

    Failures(Host host) {
        this.host = host;
    }

    /** @param origin the seeds that made the case */
    void add(String origin, Call call, String difference) {
        reports.computeIfAbsent(
                call.text(),
                text -> "--- %s\n%s\nparameters: %s, config: %s\ndifference: %s\nplan: %s"
                        .formatted(origin, text, call.usedParameters(), call.config(), difference, call.plan(host)));
    }

    /** Shows the shortest texts, which are the easiest to study. */
    void assertNone() {
        if (!reports.isEmpty()) {
            throw new AssertionError(reports.keySet().stream()
                    .sorted(Comparator.comparingInt(String::length))
                    .limit(MOST_SHOWN)
                    .map(reports::get)
                    .collect(Collectors.joining(
                            "\n", reports.size() + " texts differ from Neo4j. -Dwcoj.shown=N shows N.\n", "")));
        }
    }
}
