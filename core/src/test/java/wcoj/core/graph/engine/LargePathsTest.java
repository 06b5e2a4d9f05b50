package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wcoj.core.pattern.path.PathPattern.UNBOUNDED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.QueryMemory;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.EndsCursor;
import wcoj.core.pattern.path.PathCursor;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathPattern.Junction;
import wcoj.core.pattern.path.PathPattern.NodeFilter;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.pattern.path.PathPattern.Segment;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.pattern.path.TimeOrder;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;

/**
 * Searches for paths that are long, many, or hard to find. Work is measured in polls for cancellation, of which there
 * is one for each batch and one for every 32,768 steps.
 */
class LargePathsTest {
    private static final Workers WORKERS = new Workers(2);
    private static final Endpoints ANYWHERE = new Endpoints(null, null, false);
    private static final Relation.Way OUT = Relation.Way.OUT;
    private static final Relation.Way EITHER = Relation.Way.EITHER;

    /** Decoding the tries polls in each of its phases, however small the graph is. */
    private static final int POLLS_TO_DECODE = 80;

    private final List<int[]> edges = new ArrayList<>();
    private final AtomicLong held = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();
    private final Account account = new MemoryBudget(1 << 28).open();
    private Matcher matcher;
    private Snapshot snapshot;

    @AfterAll
    static void stop() {
        WORKERS.close();
    }

    @Test
    void aLongPathTakesLinearWork() {
        int steps = 100_000;
        chain(0, steps);
        edges.add(new int[] {steps, 0});
        PathPattern open = pattern(OUT, Repeats.TRAIL, false, 1, null);
        assertThat(lengths(search(open, from(0), 600).all(), UNBOUNDED))
                .hasSize(steps + 1)
                .endsWith(steps + 1);
        assertThat(lengths(search(open, between(0, steps), 600).all(), 2)).containsExactly(steps);
        assertThat(lengths(search(open, between(0, steps), 600).shortest(1, false), 2))
                .containsExactly(steps);
        assertThat(lengths(search(open, between(0, steps), 600).shortest(3, true), 2))
                .containsExactly(steps);
        PathPattern ring = pattern(OUT, Repeats.SIMPLE, true, 1, null);
        assertThat(PathAnswers.read(search(ring, ANYWHERE, 600).ends(true, false), true, false))
                .hasSize(steps + 1);
        PathPattern inTime =
                pattern(OUT, Repeats.SIMPLE, true, 1, new TimeOrder(edge -> edge, true, first -> Long.MAX_VALUE));
        assertThat(lengths(search(inTime, from(0), 1200).all(), 2)).containsExactly(steps + 1);
        assertThat(total(search(inTime, from(0), 600))).isEqualTo(1);
    }

    @Test
    void theFirstOfAstronomicallyManyComeAtOnce() {
        clique(0, 40);
        chain(39, 60);
        for (Repeats repeats : List.of(Repeats.TRAIL, Repeats.SIMPLE)) {
            for (Relation.Way way : List.of(OUT, EITHER)) {
                for (int min : new int[] {1, 30}) {
                    PathPattern open = pattern(way, repeats, false, min, null);
                    for (Endpoints endpoints : List.of(
                            ANYWHERE, between(0, 1), between(0, 60), new Endpoints(null, new int[] {60}, false))) {
                        assertThat(lengths(search(open, endpoints, 200).all(), 100))
                                .hasSize(100);
                    }
                    PathPattern closed = pattern(way, repeats, true, min, null);
                    assertThat(lengths(search(closed, from(3), 200).all(), 100)).hasSize(100);
                }
            }
        }
    }

    @Test
    void aSearchLeavesARegionWithNoWayBack() {
        clique(1, 30);
        edges.add(new int[] {0, 1});
        edges.add(new int[] {0, 31});
        for (Repeats repeats : List.of(Repeats.TRAIL, Repeats.SIMPLE)) {
            PathPattern closed = pattern(EITHER, repeats, true, 1, null);
            assertThat(lengths(search(closed, from(0), 50).all(), 1)).isEmpty();
            assertThat(PathAnswers.read(search(closed, ANYWHERE, 50).ends(true, false), true, false))
                    .hasSize(30);
            PathSearch toLeaf = search(pattern(EITHER, repeats, false, 1, null), between(0, 31), 50);
            assertThat(lengths(toLeaf.all(), 2)).containsExactly(1);
            assertThat(lengths(toLeaf.shortest(5, false), 5)).containsExactly(1);
        }
    }

    @Test
    void bundlesCountWhatCannotBeListed() {
        for (int step = 0; step < 20; step++) {
            edges.addAll(Collections.nCopies(10, new int[] {step, step + 1}));
        }
        for (Repeats repeats : List.of(Repeats.TRAIL, Repeats.SIMPLE)) {
            PathPattern inTime =
                    pattern(OUT, repeats, false, 1, new TimeOrder(edge -> edge, true, first -> Long.MAX_VALUE));
            assertThat(total(search(inTime, between(0, 18), 50))).isEqualTo(1_000_000_000_000_000_000L);
            assertThatThrownBy(() -> total(search(inTime, between(0, 19), 50)))
                    .isInstanceOf(CountOverflowException.class);
            assertThat(held).hasValue(0);
        }
    }

    @Test
    void severalWorkersFindWhatOneDoes() {
        Random random = new Random(1);
        Stream.generate(() -> new int[] {random.nextInt(50), random.nextInt(50)})
                .limit(300)
                .forEach(edges::add);
        TimeOrder order = new TimeOrder(edge -> edge % 97, true, first -> first + 70);
        for (PathPattern pattern : List.of(
                bounded(pattern(OUT, Repeats.TRAIL, true, 2, null), 6),
                bounded(pattern(EITHER, Repeats.ACYCLIC, false, 2, null), 2),
                pattern(EITHER, Repeats.SIMPLE, true, 2, new TimeOrder(order.times(), true, first -> first + 55)),
                bounded(pattern(OUT, Repeats.TRAIL, false, 1, order), 4))) {
            List<NaivePaths.Found> matches = new ArrayList<>();
            try (PathCursor alone = search(pattern, ANYWHERE, Long.MAX_VALUE).all()) {
                while (alone.next()) {
                    matches.add(NaivePaths.Found.of(alone.path(), pattern));
                }
            }
            assertThat(matches.size()).isGreaterThan(1000);
            Options options = options(Long.MAX_VALUE).withConcurrency(3);
            new PathAnswers(matcher.paths(snapshot, pattern, ANYWHERE, options), pattern).assertAll(matches, 2);
            assertThat(held).hasValue(0);
        }
        PathPattern fromOne = bounded(pattern(OUT, Repeats.TRAIL, false, 1, null), 7);
        assertThat(total(matcher.paths(
                        snapshot, fromOne, from(0), options(Long.MAX_VALUE).withConcurrency(3))))
                .isEqualTo(lengths(search(fromOne, from(0), Long.MAX_VALUE).all(), UNBOUNDED).length)
                .isGreaterThan(50_000);
    }

    @Test
    void anEndlessSearchIsCancelledAndGivesItsMemoryBack() {
        clique(0, 30);
        build();
        PathPattern any = pattern(OUT, Repeats.TRAIL, false, 1, null);
        List<Junction> never = List.of(any.junctions().get(0), new Junction(NodeFilter.ANY, path -> false));
        PathPattern hopeless = new PathPattern(any.segments(), never, Repeats.TRAIL, false, 0, UNBOUNDED, null);
        for (Consumer<PathSearch> goal : List.<Consumer<PathSearch>>of(
                search -> search.all().next(),
                search -> search.shortest(1, false).next(),
                search -> search.ends(true, true).next(),
                search -> search.counts(false, false).next())) {
            PathSearch search =
                    matcher.paths(snapshot, hopeless, ANYWHERE, options(30).withConcurrency(3));
            assertThatThrownBy(() -> goal.accept(search)).hasMessage("Cancelled");
            assertThat(held).hasValue(0);
        }
        assertThat(peak).hasPositiveValue();
    }

    @Test
    void aSmallSearchOnALargeGraphStaysSmall() {
        IntStream.range(0, 50_000).forEach(i -> chain(4 * i, 4 * i + 3));
        build();
        PathSearch search = matcher.paths(
                snapshot,
                pattern(OUT, Repeats.TRAIL, false, 1, null),
                from(400),
                options(50).withEngine(Engine.AUTO));
        assertThat(lengths(search.all(), 9)).containsExactly(1, 2, 3);
        assertThat(lengths(search.shortest(2, false), 9)).containsExactly(1, 2, 3);
        assertThat(PathAnswers.read(search.ends(false, true), false, true)).hasSize(3);
        assertThat(account.cacheBytes()).as("what was decoded").isZero();
        assertThat(peak.get()).isBetween(1L, 20_000L);
    }

    @Test
    void aBudgetWithoutRoomForTriesStillAnswers() {
        clique(0, 60);
        build();
        account.reserve(account.room() - 1000);
        PathPattern triangles = bounded(pattern(OUT, Repeats.SIMPLE, true, 3, null), 3);
        assertThat(total(matcher.paths(snapshot, triangles, ANYWHERE, Options.DEFAULT)))
                .isEqualTo(60 * 59 * 58);
    }

    @Test
    void anUnboundedWalkIsRefused() {
        assertThatThrownBy(() -> search(pattern(OUT, Repeats.WALK, false, 1, null), ANYWHERE, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("bound");
    }

    private void chain(int first, int last) {
        IntStream.range(first, last).forEach(node -> edges.add(new int[] {node, node + 1}));
    }

    private void clique(int first, int size) {
        for (int pair = 0; pair < size * size; pair++) {
            if (pair / size != pair % size) {
                edges.add(new int[] {first + pair / size, first + pair % size});
            }
        }
    }

    private void build() {
        GraphIndex.Builder builder = GraphIndex.builder(account);
        for (int id = 0; id < edges.size(); id++) {
            int[] edge = edges.get(id);
            builder.addNode(edge[0]).addNode(edge[1]).addEdge(id, edge[0], 0, edge[1]);
        }
        GraphIndex index = builder.build();
        matcher = new Matcher(index, WORKERS);
        snapshot = index.snapshot();
    }

    private PathSearch search(PathPattern pattern, Endpoints endpoints, long polls) {
        if (matcher == null) {
            build();
        }
        return matcher.paths(snapshot, pattern, endpoints, options(polls));
    }

    private Options options(long polls) {
        AtomicLong left = new AtomicLong(polls);
        return Options.DEFAULT
                .withEngine(Engine.TRIE)
                .withCancellation(() -> {
                    if (left.decrementAndGet() < -POLLS_TO_DECODE) {
                        throw new IllegalStateException("Cancelled");
                    }
                })
                .withMemory(new QueryMemory() {
                    @Override
                    public void allocate(long bytes) {
                        peak.accumulateAndGet(held.addAndGet(bytes), Math::max);
                    }

                    @Override
                    public void release(long bytes) {
                        held.addAndGet(-bytes);
                    }
                });
    }

    private static PathPattern pattern(Relation.Way way, Repeats repeats, boolean closed, int min, TimeOrder order) {
        Hop hop = new Hop(new Relation(Types.ANY, way), null, NodeFilter.ANY, null);
        Junction any = new Junction(NodeFilter.ANY, null);
        Segment segment = new Segment(NodeFilter.ANY, List.of(hop), min, UNBOUNDED);
        return new PathPattern(List.of(segment), List.of(any, any), repeats, closed, 0, UNBOUNDED, order);
    }

    private static PathPattern bounded(PathPattern pattern, int max) {
        return new PathPattern(
                pattern.segments(),
                pattern.junctions(),
                pattern.repeats(),
                pattern.closed(),
                0,
                max,
                pattern.timeOrder());
    }

    private static Endpoints from(int start) {
        return new Endpoints(new int[] {start}, null, false);
    }

    private static Endpoints between(int start, int end) {
        return new Endpoints(new int[] {start}, new int[] {end}, false);
    }

    private static int[] lengths(PathCursor cursor, int limit) {
        IntArrayList lengths = new IntArrayList();
        try (cursor) {
            while (lengths.size() < limit && cursor.next()) {
                lengths.add(cursor.path().length());
            }
        }
        return lengths.toIntArray();
    }

    private static long total(PathSearch search) {
        try (EndsCursor cursor = search.counts(false, false)) {
            return cursor.next() ? cursor.weight() : 0;
        }
    }
}
