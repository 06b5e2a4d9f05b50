package wcoj.gremlin.tinker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.MemoryBudget;
import wcoj.gremlin.join.MirrorView;
import wcoj.gremlin.join.NoMirrorException;

class TinkerMirrorTest {
    @Test
    void aGraphOverTheBudgetHasNoMirrorAndHoldsNoneOfIt() throws NoMirrorException {
        TinkerGraph graph = TinkerFactory.createGratefulDead();
        TinkerMirror mirror = new TinkerMirror(graph, new MemoryBudget(20_000));

        assertThatThrownBy(mirror::view).isInstanceOf(NoMirrorException.class);

        graph.clear();
        Vertex only = graph.addVertex();
        mirror.added(only);
        MirrorView view = mirror.view();
        assertThat(view.vertex(view.node(only))).isSameAs(only);
    }
}
