package wcoj.benchmarks.section;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the command line asked for. An empty list of graphs or patterns stands for all of them. */
public record Choices(
        List<String> graphs,
        List<String> patterns,
        Set<Rival> rivals,
        Optional<Double> limitSeconds,
        boolean shuffle,
        Optional<Path> chart) {

    /** What wcoj can be held against. */
    public enum Rival {
        LOOPS,
        NEO4J,
        KUZU,
        DUCKDB,
        ARCADEDB
    }

    boolean hasGraph(String name) {
        return graphs.isEmpty() || graphs.contains(name);
    }

    boolean hasPattern(String name) {
        return patterns.isEmpty() || patterns.contains(name);
    }
}
