package wcoj.gremlin.script;

import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.gremlin.WcojStrategy;
import wcoj.gremlin.memory.MemoryMeter;
import wcoj.gremlin.neo4j.Neo4jGraph;
import wcoj.gremlin.neo4j.Neo4jStepStrategy;
import wcoj.gremlin.neo4j.Session;

/** A database as one transaction sees it. The transaction is the caller's to end. */
final class CallerGraph extends Neo4jGraph {
    static {
        TraversalStrategies.GlobalCache.registerStrategies(
                CallerGraph.class,
                TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                        .clone()
                        .addStrategies(
                                Neo4jStepStrategy.instance(), WcojStrategy.instance(), ReadOnlyStrategy.instance()));
    }

    /** One read allocates little, so most go unchecked. */
    private static final int READS_PER_CHECK = 16;

    private final Session session;
    private final MemoryMeter meter;
    private int reads;

    CallerGraph(GraphDatabaseService database, Transaction transaction, MemoryMeter meter) {
        super(database);
        this.session = new Session(transaction);
        this.meter = meter;
    }

    @Override
    protected Session session() {
        if (++reads % READS_PER_CHECK == 0) {
            meter.check();
        }
        return session;
    }

    @Override
    public org.apache.tinkerpop.gremlin.structure.Transaction tx() {
        throw Graph.Exceptions.transactionsNotSupported();
    }

    @Override
    public Configuration configuration() {
        return new BaseConfiguration();
    }

    @Override
    public void close() {
        // It holds nothing of its own.
    }
}
