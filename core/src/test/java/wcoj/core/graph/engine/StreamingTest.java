package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wcoj.core.memory.QueryMemory;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;

/** How a join shares its threads, and how it ends. */
class StreamingTest {
    private static final Options PARALLEL =
            Options.DEFAULT.withEngine(Engine.TRIE).withConcurrency(2);
    private static final String TRIANGLE = "a>b b>c a>c";
    private static final String PATH = "a>b b>c c>d d>e e>f f>g";
    private static final Variables THREE = Variables.first(3, 0);

    private final Workers workers = new Workers(1);
    private final GraphIndex graph = Shapes.graph(Shapes.complete(120));
    private final Matcher matcher = new Matcher(graph, workers);
    private final AtomicLong tested = new AtomicLong();

    @AfterEach
    void stop() {
        workers.close();
    }

    @Test
    void threadsShareTheRowsWithoutLosingOrRepeatingAny() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Set<List<Integer>> rows = new HashSet<>();
        Join join = join(TRIANGLE, PARALLEL, (nodes, edges) -> {
            threads.add(Thread.currentThread());
            return true;
        });
        try (Matches matches = join.matches(THREE)) {
            while (matches.next()) {
                assertThat(rows.add(List.of(matches.node(0), matches.node(1), matches.node(2))))
                        .isTrue();
            }
        }
        assertThat(rows).hasSize(120 * 119 * 118 / 6);
        assertThat(threads).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIE", "RING"})
    void theFirstRowDoesNotWaitForTheJoin(Engine engine) {
        try (Matches matches =
                join(PATH, PARALLEL.withEngine(engine), this::pass).matches(THREE)) {
            assertThat(matches.next()).isTrue();
        }
        assertThat(tested.get()).isLessThan(100);
    }

    @Test
    void aSlowReaderHoldsTheHelpersBackButNoThread() throws InterruptedException {
        try (Matches matches = join(PATH, PARALLEL, this::pass).matches(THREE)) {
            for (int row = 0; row < 50_000; row++) {
                matches.next();
            }
            awaitIdleWorker();
            assertThat(tested.get()).isBetween(50_000L, 60_000L);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIE", "RING"})
    void cancellingStopsAJoinThatFindsNothing(Engine engine) throws InterruptedException {
        AtomicInteger polls = new AtomicInteger();
        Options options = PARALLEL.withEngine(engine).withCancellation(() -> {
            if (polls.incrementAndGet() % 50 == 0) {
                throw new CancellationException();
            }
        });
        Join join = join(PATH, options, (nodes, edges) -> false);
        assertThatThrownBy(join::count).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> join.matches(THREE).next()).isInstanceOf(CancellationException.class);
        awaitIdleWorker();
    }

    @Test
    void aHelpersFailureReachesTheCaller() {
        Thread caller = Thread.currentThread();
        Join join = join(PATH, PARALLEL, (nodes, edges) -> {
            if (Thread.currentThread() != caller) {
                throw new IllegalStateException("from a helper");
            }
            return false;
        });
        assertThatThrownBy(join::count).hasMessage("from a helper");
    }

    @Test
    void workingMemoryIsChargedAndGivenBack() {
        AtomicLong held = new AtomicLong();
        Options options = PARALLEL.withMemory(new QueryMemory() {
            @Override
            public void allocate(long bytes) {
                held.addAndGet(bytes);
            }

            @Override
            public void release(long bytes) {
                held.addAndGet(-bytes);
            }
        });
        try (Matches groups = join(TRIANGLE, options, this::pass).groups(THREE)) {
            assertThat(groups.next()).isTrue();
            assertThat(held.get()).isGreaterThan(20 * tested.get());
        }
        assertThat(held).hasValue(0);
    }

    private boolean pass(int[] nodes, int[] edges) {
        return tested.incrementAndGet() > 0;
    }

    private void awaitIdleWorker() throws InterruptedException {
        CountDownLatch ran = new CountDownLatch(1);
        workers.offer(ran::countDown);
        assertThat(ran.await(30, TimeUnit.SECONDS)).isTrue();
    }

    /** A join with a test on all its nodes. */
    private Join join(String text, Options options, Arguments.Predicate predicate) {
        Pattern shape = Shapes.pattern(text);
        Condition test = new Condition.Test(0, Variables.first(shape.nodes().size(), 0), 1, "test");
        Pattern pattern = new Pattern(shape.nodes(), shape.edges(), List.of(test));
        return matcher.join(graph.snapshot(), pattern, new Arguments(List.of(predicate), List.of()), options);
    }
}
