package wcoj.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import wcoj.core.graph.engine.CountOverflowException;
import wcoj.core.graph.engine.Join;

/** The step at work, on a triangle whose sides have 2, 3 and 5 parallel edges. */
@ParameterizedClass
@EnumSource
class WcojMatchStepTest {
    private final Graph graph;
    private final GraphTraversalSource g;
    private final List<Vertex> corners = new ArrayList<>();

    WcojMatchStepTest(Host host) {
        graph = host.openEmpty();
        g = Scripts.joinOnly(graph);
        for (int k = 0; k < 3; k++) {
            corners.add(graph.addVertex("k", k, "name", k == 0 ? 7 : "corner"));
        }
        int[] sides = {2, 3, 5};
        for (int side = 0; side < 3; side++) {
            for (int i = 0; i < sides[side]; i++) {
                corners.get(side).addEdge("x", corners.get((side + 1) % 3));
            }
        }
    }

    @AfterEach
    void close() throws Exception {
        graph.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            30 | match(__.as('a').out().as('b'), __.as('b').out().as('c'), __.as('c').out().as('a'))
            30 | out().out().out().where(eq('a'))
            6  | match(__.as('a').out().as('b'), __.as('b').out().as('c')).where(__.as('c').out().as('a'))
            6  | repeat(__.out().simplePath()).times(2).where(__.out().as('a'))
            60 | match(__.as('a').out().out().out().as('a'), __.as('a').out())
            """)
    void parallelEdgesBecomeBulk(long expected, String steps) {
        Traversal.Admin<?, ?> traversal = Scripts.parse(g, "g.V().has('k', 0).as('a')." + steps);

        assertThat(Scripts.isRewritten(traversal)).isTrue();
        assertThat(traversal.nextTraverser().bulk()).isEqualTo(expected);
        assertThat(traversal.hasNext()).isFalse();
    }

    @Test
    void appearsInExplainAndProfile() {
        TraversalMetrics profile = ring(graph.traversal()).count().profile().next();

        assertThat(ring(graph.traversal()).limit(2).explain().prettyPrint(1000))
                .contains("WcojMatchStep((a)-[x]->(_1), (_1)-[x]->(_2), (_2)-[x]->(a), limit 2)");
        Metrics step = profile.getMetrics(0);
        assertThat(step.getName()).startsWith("WcojMatchStep").contains("count");
        assertThat(step.getCount(TraversalMetrics.ELEMENT_COUNT_ID)).isEqualTo(90);
        assertThat(step.getCount(TraversalMetrics.TRAVERSER_COUNT_ID)).isOne();
        assertThat(step.getAnnotations()).containsKey("join").doesNotContainKey("host");
    }

    @Test
    void findsVerticesById() {
        Object id = corners.get(1).id();

        for (Object asked : List.of(id, id.toString(), ((Number) id).intValue())) {
            assertThat(g.V().as("a")
                            .out()
                            .hasId(asked)
                            .out()
                            .out()
                            .where(P.eq("a"))
                            .toSet())
                    .containsExactly(corners.get(0));
        }
        assertThat(g.V(id, id)
                        .as("a")
                        .out()
                        .out()
                        .out()
                        .where(P.eq("a"))
                        .count()
                        .next())
                .isEqualTo(60);
        assertThat(g.V().as("a")
                        .out()
                        .where(P.gt("a"))
                        .by(T.id)
                        .out()
                        .out()
                        .where(P.eq("a"))
                        .count()
                        .next())
                .isEqualTo(60);
    }

    @Test
    void aTextTestOfAVertexThatTheHostNeverReachesIsNoError() {
        assertThat(g.V(corners.get(0))
                        .as("a")
                        .out()
                        .has("name", TextP.startingWith("c"))
                        .out()
                        .out()
                        .where(P.eq("a"))
                        .count()
                        .next())
                .isEqualTo(30);
    }

    @Test
    void keepsTheOrderOfSortedStarts() {
        assertThat(g.V().order()
                        .by("k", Order.desc)
                        .limit(3)
                        .as("a")
                        .out()
                        .out()
                        .out()
                        .where(P.eq("a"))
                        .dedup()
                        .toList())
                .containsExactly(corners.get(2), corners.get(1), corners.get(0));
    }

    @Test
    void runsAgainWhenClonedOrReset() {
        GraphTraversal.Admin<Vertex, Vertex> traversal = ring(g).asAdmin();
        traversal.nextTraverser();

        assertThat(traversal.clone().toList()).hasSize(90);
        assertThat(traversal.toList()).hasSize(60);
        traversal.reset();
        assertThat(traversal.toList()).hasSize(90);
    }

    @Test
    void streamsAndStopsOnInterrupt() throws InterruptedException {
        List<Vertex> clique =
                IntStream.range(0, 60).mapToObj(k -> graph.addVertex("k", k)).toList();
        clique.forEach(from -> clique.forEach(to -> from.addEdge("y", to)));
        // Each of 60^8 walks has to be tested, so neither the count nor the rows would ever end.
        String endless = "g.V().as('a').out('y').as('b').out('y').as('c').out('y').as('d').out('y').as('e').out('y')"
                + ".as('f').out('y').as('g').out('y').where(neq('b').or(neq('c')).or(neq('d')).or(neq('e')).or(neq('f'))"
                + ".or(neq('g')).or(neq('a'))).out('y').where(eq('a'))";
        assertThat(Scripts.parse(g, endless + ".select('a', 'd', 'g').limit(3)").toList())
                .hasSize(3);

        Traversal.Admin<?, ?> count = Scripts.parse(g, endless + ".count()");
        Thread caller = Thread.currentThread();
        Thread interrupter = new Thread(() -> {
            while (Arrays.stream(caller.getStackTrace())
                    .noneMatch(f -> f.getClassName().equals(Join.class.getName())
                            && f.getMethodName().equals("count"))) {
                Thread.onSpinWait();
            }
            caller.interrupt();
        });
        interrupter.setDaemon(true);
        interrupter.start();
        assertThatThrownBy(count::next).isInstanceOf(TraversalInterruptedException.class);
        interrupter.join();
    }

    @Test
    void aCountPast64BitsIsAnError() {
        assertThatThrownBy(() -> g.V().as("a")
                        .repeat(__.both())
                        .times(30)
                        .where(P.eq("a"))
                        .count()
                        .next())
                .isInstanceOf(CountOverflowException.class);
    }

    private static GraphTraversal<Vertex, Vertex> ring(GraphTraversalSource g) {
        return g.V().as("a").out("x").out("x").out("x").where(P.eq("a"));
    }
}
