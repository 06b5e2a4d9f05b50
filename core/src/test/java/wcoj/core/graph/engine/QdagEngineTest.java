package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import wcoj.core.graph.cache.QdagCache.Trees;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Tactics;

/** What is special to the engine; its rows are {@link JoinOracleTest}'s business. */
class QdagEngineTest {
    private static final String CYCLE = "a>b b>c c>a";
    private static final Options QDAG = Options.DEFAULT.withEngine(Engine.QDAG);

    private final Workers workers = new Workers(1);
    private final GraphIndex index = Shapes.graph(new MemoryBudget(16 << 20), Shapes.skewed(200, 2000, false));
    private final Matcher matcher = new Matcher(index, workers);

    @AfterEach
    void close() {
        index.close();
        workers.close();
    }

    @Test
    void commitsAndOwnChangesKeepTheTreeUntilThereAreMany() {
        Trees first = trees(index.snapshot());
        assertThat(index.account().cacheBytes()).isGreaterThan(first.base().bytes());

        index.apply(newEdges(1000, 10));
        Snapshot own = index.snapshot().with(newEdges(2000, 5));
        assertThat(trees(own).base()).isSameAs(first.base());
        assertThat(trees(own).added().size()).isEqualTo(15);
        assertThat(trees(index.snapshot()).added().size()).isEqualTo(10);

        index.apply(newEdges(3000, 2000));
        Trees folded = trees(index.snapshot());
        assertThat(folded.base().size()).isEqualTo(first.base().size() + 2010);
        assertThat(folded.added().size()).isZero();
    }

    @Test
    void gradualRetrievalEndsWithTheSameMatches() {
        long all = join(CYCLE, Options.DEFAULT).count();
        for (Estimator estimator : Estimator.values()) {
            matcher.tune(new Tactics(Form.DFUDS, Strategy.BACKTRACKING, estimator));
            assertThat(join(CYCLE, QDAG.withLimit(1)).count()).isEqualTo(all);
        }
    }

    @Test
    void refusesTooManyVariablesWhichAutoTakes() {
        String path = "a>b b>c c>d d>e e>f f>g g>h h>i";
        assertThatThrownBy(() -> join(path, QDAG)).hasMessageContaining("at most 8 node variables");
        try (Matches matches = join(path, Options.DEFAULT).matches(Variables.node(0))) {
            assertThat(matches.next()).isTrue();
        }
        assertThat(join(CYCLE, QDAG).explain().engine()).isEqualTo(Engine.QDAG);
    }

    @Test
    void saysWhenItsTreesDoNotFit() {
        index.account().reserve(index.account().room() - 1000);
        assertThatThrownBy(() -> join(CYCLE, QDAG).count()).isInstanceOf(OverBudgetException.class);
    }

    @Test
    void stopsWhenCancelled() {
        int[] polls = {0};
        Options cancelled = QDAG.withCancellation(() -> {
            if (++polls[0] > 50) {
                throw new IllegalStateException("cancelled");
            }
        });
        assertThatThrownBy(
                        () -> join("a>b b>c c>d d>e e>f f>g g>h h>a", cancelled).count())
                .hasMessage("cancelled");
    }

    private Join join(String pattern, Options options) {
        return matcher.join(index.snapshot(), Shapes.pattern(pattern), Arguments.NONE, options);
    }

    private Trees trees(Snapshot snapshot) {
        return matcher.qdags.trees(snapshot, 0, Form.LOUDS, () -> {});
    }

    private static Changes newEdges(int firstNode, int count) {
        Changes changes = new Changes();
        for (int node = firstNode; node < firstNode + count; node++) {
            changes.addNode(node);
            changes.addEdge(10_000 + node, node, 0, 0);
        }
        return changes;
    }
}
