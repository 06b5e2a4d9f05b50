package wcoj.gremlin.neo4j;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import wcoj.core.pattern.Variables;
import wcoj.gremlin.join.MirrorView;
import wcoj.gremlin.join.Mirrored;
import wcoj.gremlin.join.NoMirrorException;
import wcoj.mirror.Mirror;
import wcoj.mirror.host.Caller;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;

/**
 * A Neo4j database as a graph. Elements hold only Neo4j's ids, so they outlive the transaction that found them, and are
 * read in whichever one is current. A subclass says which that is.
 */
public abstract class Neo4jGraph implements Graph, Mirrored {
    private final GraphDatabaseService database;

    protected Neo4jGraph(GraphDatabaseService database) {
        this.database = database;
    }

    /** The open transaction of the calling thread. */
    protected abstract Session session();

    final org.neo4j.graphdb.Transaction neo4jTransaction() {
        return session().transaction;
    }

    final Caller caller() {
        return session().caller;
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        Map<String, Object> properties = PropertyValues.toStore(keyValues);
        if (ElementHelper.getIdValue(keyValues).isPresent()) {
            throw Vertex.Exceptions.userSuppliedIdsNotSupported();
        }
        Label[] labels =
                VertexLabels.split(ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL));
        Node node = neo4jTransaction().createNode(labels);
        properties.forEach(node::setProperty);
        return Neo4jVertex.of(this, node);
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        return ids.length == 0
                ? Finder.ofVertices(this).all()
                : Finder.ofVertices(this).withIds(Arrays.asList(ids));
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        return ids.length == 0
                ? Finder.ofEdges(this).all()
                : Finder.ofEdges(this).withIds(Arrays.asList(ids));
    }

    @Override
    public final MirrorView mirrorView() throws NoMirrorException {
        Mirror mirror = Mirror.of(database);
        Access access = mirror.view(neo4jTransaction());
        if (access instanceof View view) {
            return new Neo4jView(this, mirror, view);
        }
        mirror.countHostQuery();
        throw new NoMirrorException(((Unavailable) access).reason());
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> graphComputerClass) {
        throw Graph.Exceptions.graphComputerNotSupported();
    }

    @Override
    public GraphComputer compute() {
        throw Graph.Exceptions.graphComputerNotSupported();
    }

    @Override
    public Variables variables() {
        throw Graph.Exceptions.variablesNotSupported();
    }

    @Override
    public Features features() {
        return Neo4jFeatures.INSTANCE;
    }

    @Override
    public abstract void close();

    @Override
    public String toString() {
        return StringFactory.graphString(this, database.databaseName());
    }
}
