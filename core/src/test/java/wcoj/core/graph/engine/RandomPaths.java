package wcoj.core.graph.engine;

import static wcoj.core.pattern.path.PathPattern.UNBOUNDED;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Hop;
import wcoj.core.pattern.path.PathPattern.Junction;
import wcoj.core.pattern.path.PathPattern.NodeFilter;
import wcoj.core.pattern.path.PathPattern.PrefixTest;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.pattern.path.PathPattern.Segment;
import wcoj.core.pattern.path.TimeOrder;

/** Random path patterns and endpoints for a {@link ModelGraph}. */
final class RandomPaths {
    private final Random random;
    private final ModelGraph graph;

    /** One in so many places gets a filter or a test. */
    private int rarity = 1;

    RandomPaths(Random random, ModelGraph graph) {
        this.random = random;
        this.graph = graph;
    }

    PathPattern pattern() {
        rarity = pick(5, 12, 1000);
        boolean timed = random.nextInt(4) == 0;
        boolean oneHop = timed || random.nextInt(3) == 0;
        List<Segment> segments = new ArrayList<>();
        List<Junction> junctions = new ArrayList<>(List.of(junction(0)));
        for (int i = oneHop ? 1 : pick(0, 1, 1, 2, 2, 2, 2, 3, 3); i > 0; i--) {
            List<Hop> hops =
                    Stream.generate(this::hop).limit(oneHop ? 1 : pick(1, 1, 2)).toList();
            int min = Math.max(timed ? 1 : 0, pick(0, 0, 1, 1, 1, 1, 2, 3));
            int max = random.nextInt(oneHop ? 2 : 3) == 0 ? UNBOUNDED : min + random.nextInt(4);
            segments.add(new Segment(filter(), hops, min, max));
            junctions.add(junction(segments.size()));
        }
        Repeats repeats = pick(
                Repeats.WALK,
                Repeats.TRAIL,
                Repeats.TRAIL,
                Repeats.TRAIL,
                Repeats.SIMPLE,
                Repeats.SIMPLE,
                Repeats.ACYCLIC);
        int maxLength = repeats == Repeats.WALK || random.nextInt(3) == 0 ? random.nextInt(7) : UNBOUNDED;
        return new PathPattern(
                segments,
                junctions,
                repeats,
                random.nextInt(3) == 0,
                pick(0, 0, 0, 0, 1, 2, 4),
                maxLength,
                timed ? timeOrder() : null);
    }

    Endpoints endpoints() {
        if (random.nextInt(5) == 0) {
            int count = random.nextInt(8);
            return new Endpoints(nodes(count), nodes(count), true);
        }
        return new Endpoints(someNodes(), someNodes(), false);
    }

    /** Long lists have repeats, and change how a search is planned. */
    private int[] someNodes() {
        return random.nextInt(5) < 2 ? null : nodes(pick(1, 1, 1, 2, 4, 70));
    }

    private int[] nodes(int count) {
        return IntStream.generate(() -> random.nextInt(30) == 0 ? pick(-1, 1 << 30) : graph.anyNodeId())
                .limit(count)
                .toArray();
    }

    private TimeOrder timeOrder() {
        int salt = random.nextInt();
        int times = pick(3, 8, 30);
        long window = pick(0L, 3L, 10L, 20L, Long.MAX_VALUE);
        return new TimeOrder(
                edge -> hash(salt + 1, edge) % 12 == 0 ? TimeOrder.NEVER : hash(salt, edge) % times - 2,
                random.nextInt(3) > 0,
                first -> window == Long.MAX_VALUE ? window : first + window);
    }

    private Hop hop() {
        Types types = pick(
                Types.ANY,
                Types.ANY,
                Types.of(0),
                Types.of(0),
                Types.of(1),
                Types.of(1).not(),
                Types.of(0, -1));
        Relation.Way way = pick(
                Relation.Way.OUT,
                Relation.Way.OUT,
                Relation.Way.OUT,
                Relation.Way.IN,
                Relation.Way.EITHER,
                Relation.Way.EITHER,
                Relation.Way.BOTH);
        int salt = random.nextInt();
        PrefixTest test =
                path -> hash(salt, path.edge(0) + 31 * path.edge(path.length() - 1) + path.node(path.length())) % 4 > 0;
        return new Hop(new Relation(types, way), sometimes(ids()), filter(), sometimes(test));
    }

    private Junction junction(int index) {
        int salt = random.nextInt();
        PrefixTest test = path -> hash(salt, path.junction(index) + 7 * path.node(path.junction(index / 2))) % 4 > 0;
        return new Junction(filter(), sometimes(test));
    }

    private NodeFilter filter() {
        Set<Integer> labels = sometimes(pick(Set.of(0), Set.of(0), Set.of(1), Set.of(1), Set.of(0, 1), Set.of(-1)));
        return new NodeFilter(labels == null ? Set.of() : labels, sometimes(ids()));
    }

    private IntPredicate ids() {
        int salt = random.nextInt();
        return id -> hash(salt, id) % 5 > 0;
    }

    private <T> T sometimes(T value) {
        return random.nextInt(rarity) == 0 ? value : null;
    }

    @SafeVarargs
    private <T> T pick(T... values) {
        return values[random.nextInt(values.length)];
    }

    private static int hash(int salt, int id) {
        return (int) (((id + 1L) * (salt | 1) * 0x9E3779B97F4A7C15L) >>> 40);
    }
}
