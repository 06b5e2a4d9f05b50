package wcoj.core.graph.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.parallel.Team;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Relation.Way;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.structure.trie.Needs;

class TrieCacheTest {
    private static final Team THREE = new Team(task -> new Thread(task).start(), 3, () -> {});
    private static final Relation FIRST = new Relation(Types.of(0), Way.OUT);
    private static final Relation SECOND = new Relation(Types.of(1), Way.OUT);

    /** An edge's id is its position. */
    private final List<Link> links = new ArrayList<>();

    private record Link(int source, int type, int target) {}

    /** The large graph is cut into several parts in every step, and its first hub has a list longer than a part. */
    @ParameterizedTest
    @CsvSource({"1, 0", "70, 300", "5000, 300", "9000, 280000"})
    void holdsTheEdgesOfEveryRelation(int nodes, int edges) {
        Random random = new Random(nodes);
        for (int i = 0; i < edges; i++) {
            int source = i % 3 == 0 ? nodes / 2 : skewed(random, nodes);
            links.add(new Link(source, i % 20 == 0 ? 1 : 0, i % 50 == 1 ? source : skewed(random, nodes)));
        }
        GraphIndex index = index(MemoryBudget.unlimited());
        Changes pending = new Changes();
        pending.addEdge(links.size(), nodes, 0, 0);
        links.add(new Link(nodes, 0, 0));
        index.apply(pending);
        for (Way way : Way.values()) {
            index.account().dropCaches();
            TrieCache cache = new TrieCache(index.account(), way == Way.BOTH ? Integer.MAX_VALUE : 1);
            Relation relation = new Relation(way == Way.IN ? Types.ANY : Types.of(0), way);
            for (boolean withIds : new boolean[] {false, true}) {
                for (Relation read : way == Way.IN ? List.of(relation, relation.reversed()) : List.of(relation)) {
                    assertHolds(cache.tries(index.snapshot(), needs(read, withIds), THREE), read, withIds);
                }
            }
        }
    }

    @Test
    void ordersTheForestAsItsCommentSays() {
        int[][] edges = {{0, 2}, {4, 0}, {1, 3}, {5, 2}, {3, 5}};
        for (int[] edge : edges) {
            links.add(new Link(edge[0], 0, edge[1]));
        }
        int[] places = HubForest.preorder(
                IntStream.range(0, 6).toArray(),
                List.of(index(MemoryBudget.unlimited()).snapshot().edges(0, false, THREE)),
                THREE);
        assertThat(places).containsExactly(0, 4, 1, 5, 3, 2);
    }

    @Test
    void keepsCommunitiesTogetherAndHubsFirstOnAnyNumberOfThreads() {
        int communities = 100;
        int size = 1000;
        // Node n is in community n % 100, whose hub has the lowest id. The others have two neighbours besides.
        for (int node = communities; node < communities * size; node++) {
            links.add(new Link(node, 0, node % communities));
            links.add(new Link(node, 0, communities + node % (communities * (size - 1))));
        }
        GraphIndex index = index(MemoryBudget.unlimited());
        int[] numbers = numbers(index, THREE, 1);

        assertArrayEquals(numbers, numbers(index, Team.ALONE, 1));
        assertThat(IntStream.of(numbers).limit(communities)).allMatch(number -> number < communities);
        assertThat(spread(numbers, communities)).isLessThan(10 * size);
        assertThat(spread(numbers(index, THREE, Integer.MAX_VALUE), communities))
                .isGreaterThan(90 * size);
    }

    @Test
    void numbersAgainOnlyForAFarLargerRelation() {
        GraphIndex index = twoTypes(MemoryBudget.unlimited());
        TrieCache cache = new TrieCache(index.account(), 1);
        cache.tries(index.snapshot(), needs(FIRST, false), THREE);

        Team cancelled = Team.alone(() -> {
            throw new CancellationException();
        });
        assertThatThrownBy(() -> cache.tries(index.snapshot(), needs(SECOND, false), cancelled))
                .isInstanceOf(CancellationException.class);
        assertThat(cache.contents().relations()).containsOnlyKeys(FIRST);

        cache.tries(index.snapshot(), needs(SECOND, false), THREE);
        assertThat(cache.contents().relations()).containsOnlyKeys(SECOND);

        Relation both = new Relation(Types.ANY, Way.OUT);
        assertHolds(cache.tries(index.snapshot(), needs(FIRST, true), THREE), FIRST, true);
        cache.tries(index.snapshot(), needs(both, false), THREE);
        assertThat(cache.contents().relations()).isEqualTo(Map.of(FIRST, true, SECOND, false, both, false));
    }

    @Test
    void keepsTheChangesOfTheFirstReaderFromTheOthers() {
        GraphIndex index = twoTypes(MemoryBudget.unlimited());
        TrieCache cache = new TrieCache(index.account(), 1);
        Changes own = new Changes();
        own.addEdge(links.size(), 500, 1, 0);

        links.add(new Link(500, 1, 0));
        assertHolds(cache.tries(index.snapshot().with(own), needs(SECOND, true), THREE), SECOND, true);
        links.remove(links.size() - 1);
        assertHolds(cache.tries(index.snapshot(), needs(SECOND, true), THREE), SECOND, true);
    }

    @Test
    void preloadsWhatFits() {
        GraphIndex index = twoTypes(new MemoryBudget(10 << 20));
        TrieCache cache = new TrieCache(index.account(), 1);
        Needs needs = needs(FIRST, true);
        needs.addRelation(SECOND, true);
        long taken = index.account().room() - 20_000;

        index.account().reserve(taken);
        cache.preload(index::snapshot, needs, THREE);
        assertThat(cache.contents().relations()).isEqualTo(Map.of(FIRST, true));

        index.account().release(taken);
        cache.preload(index::snapshot, needs, THREE);
        assertThat(cache.contents().relations()).isEqualTo(needs.relations());
    }

    /** The second type has 99 times the edges of the first. */
    private GraphIndex twoTypes(MemoryBudget budget) {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            links.add(new Link(skewed(random, 100), i % 100 == 0 ? 0 : 1, skewed(random, 100)));
        }
        return index(budget);
    }

    private static int skewed(Random random, int nodes) {
        return random.nextInt(1 + random.nextInt(nodes));
    }

    private GraphIndex index(MemoryBudget budget) {
        try (GraphIndex.Builder builder = GraphIndex.builder(budget.open())) {
            for (int id = 0; id < links.size(); id++) {
                Link link = links.get(id);
                builder.addEdge(id, link.source(), link.type(), link.target());
            }
            return builder.build();
        }
    }

    private static Needs needs(Relation relation, boolean withIds) {
        Needs needs = new Needs();
        needs.addRelation(relation, withIds);
        return needs;
    }

    private static int[] numbers(GraphIndex index, Team team, int minEdgesForLocality) {
        index.account().dropCaches();
        CachedTries tries =
                new TrieCache(index.account(), minEdgesForLocality).tries(index.snapshot(), needs(FIRST, false), team);
        return IntStream.range(0, tries.nodeLimit()).map(tries::fromHost).toArray();
    }

    /** How far apart the numbers of one community lie at most, without its hub. */
    private static int spread(int[] numbers, int communities) {
        return IntStream.range(communities, 2 * communities)
                .mapToObj(first -> IntStream.iterate(first, node -> node < numbers.length, node -> node + communities)
                        .map(node -> numbers[node])
                        .summaryStatistics())
                .mapToInt(community -> community.getMax() - community.getMin())
                .max()
                .orElseThrow();
    }

    private void assertHolds(CachedTries tries, Relation relation, boolean withIds) {
        LongStream.Builder expected = LongStream.builder();
        for (int id = 0; id < links.size(); id++) {
            Link link = links.get(id);
            if (relation.types().contains(link.type())) {
                Pairs.orient(
                        relation.way(),
                        link.source(),
                        link.target(),
                        withIds ? id : 0,
                        (from, to, edge) -> expected.add(pack(from, to, edge)));
            }
        }
        LongStream.Builder found = LongStream.builder();
        AdjacencyArray adjacency = tries.adjacency(relation);
        for (int node = 0; node < tries.nodeLimit(); node++) {
            int[] page = adjacency.page(node);
            int[] starts = adjacency.starts(node);
            for (int at = AdjacencyArray.from(page, node); at < AdjacencyArray.to(page, node); at++) {
                assertTrue(at == AdjacencyArray.from(page, node) || page[at - 1] < page[at]);
                for (int edge = AdjacencyArray.firstEdge(starts, at);
                        edge < AdjacencyArray.firstEdge(starts, at + 1);
                        edge++) {
                    found.add(pack(
                            tries.toHost(node),
                            tries.toHost(page[at]),
                            withIds ? adjacency.ids(node)[edge] : 0));
                }
            }
        }
        assertArrayEquals(
                expected.build().sorted().toArray(), found.build().sorted().toArray(), relation::toString);
    }

    private static long pack(long from, long to, int id) {
        return from << 40 | to << 20 | id;
    }
}
