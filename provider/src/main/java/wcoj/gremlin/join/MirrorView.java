package wcoj.gremlin.join;

import java.util.List;
import java.util.OptionalInt;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Pattern;

/** One snapshot of a graph's mirror, and the way between its ids and the graph's elements. For one thread. */
public interface MirrorView {
    /** For {@link #node}, {@link #type} and {@link #label}: the graph has no such thing. */
    int NONE = -1;

    /** The host's concurrency and memory accounting. */
    Options options();

    /** Throws the host's error if its transaction was ended. */
    void checkCancelled();

    /**
     * Prepares a join on the snapshot.
     *
     * @throws NoMirrorException if the mirror leaves out edges that the pattern needs
     */
    Join join(Pattern pattern, Arguments arguments, Options options) throws NoMirrorException;

    int type(String edgeLabel);

    /** The mirror's label that just the vertices with this label have; empty if each vertex has to be asked. */
    OptionalInt label(String vertexLabel);

    int node(Vertex vertex);

    Vertex vertex(int node);

    Edge edge(int edge);

    /** Nodes that include all which pass the tests, if the host can find them without a scan. */
    int @Nullable [] candidates(List<HasContainer> tests);
}
