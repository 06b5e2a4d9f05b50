package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathSearch.Method;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;

/**
 * Every way to ask for paths, against {@link NaivePaths}. {@code -Dwcoj.seed=N} starts at another seed, and {@code
 * -Dwcoj.rounds=N} tries that many times as much.
 */
class PathOracleTest {
    private static final int SEED = Integer.getInteger("wcoj.seed", 0);
    private static final int GRAPHS = 50 * Integer.getInteger("wcoj.rounds", 1);
    private static final int PATTERNS = 8;
    private static final Workers WORKERS = new Workers(2);

    private final Set<Method> methods = EnumSet.noneOf(Method.class);
    private int withMatches;

    @AfterAll
    static void stop() {
        WORKERS.close();
    }

    @Test
    void everyEngineAgreesWithTheDefinitionThroughCommits() {
        IntStream.range(SEED, SEED + GRAPHS).forEach(this::check);
        assertThat(methods).containsExactlyInAnyOrder(Method.values());
        assertThat(withMatches).isGreaterThan(GRAPHS * PATTERNS);
    }

    private void check(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        ModelGraph graph = new ModelGraph(random);
        try (GraphIndex index =
                GraphIndex.builder(MemoryBudget.unlimited().open()).build()) {
            Matcher matcher = new Matcher(index, WORKERS);
            index.apply(graph.change(20 + random.nextInt(40)));
            index.merge();
            check(matcher, index.snapshot(), graph, random, seed);
            index.apply(graph.change(6));
            check(matcher, index.snapshot(), graph, random, seed);
            check(matcher, index.snapshot().with(graph.change(6)), graph, random, seed);
            methods.addAll(matcher.pathMethodsUsed());
        }
    }

    private void check(Matcher matcher, Snapshot snapshot, ModelGraph graph, Random random, int seed) {
        RandomPaths paths = new RandomPaths(random, graph);
        for (int i = 0; i < PATTERNS; i++) {
            PathPattern pattern = paths.pattern();
            NaivePaths model = new NaivePaths(graph, pattern);
            for (int round = 0; round < 2 && !model.gaveUp(); round++) {
                Endpoints endpoints = paths.endpoints();
                Options options = Options.DEFAULT
                        .withEngine(Engine.values()[random.nextInt(Engine.values().length)])
                        .withConcurrency(1 + random.nextInt(3))
                        .withLimit(random.nextBoolean() ? 1 : Long.MAX_VALUE);
                options = random.nextInt(5) == 0 ? options.withPartition(random.nextInt(2), 2) : options;
                List<NaivePaths.Found> expected = model.between(endpoints, options.partition());
                withMatches += expected.isEmpty() ? 0 : 1;
                try {
                    PathAnswers answers =
                            new PathAnswers(matcher.paths(snapshot, pattern, endpoints, options), pattern);
                    answers.assertAll(expected, 1 + random.nextInt(4));
                } catch (AssertionError | RuntimeException e) {
                    String ends = Arrays.toString(endpoints.starts()) + " to " + Arrays.toString(endpoints.ends());
                    throw new AssertionError("Seed " + seed + ": " + pattern + ", " + ends + ", " + options, e);
                }
            }
        }
    }
}
