package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphManager;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = Neo4jGraphProvider.class, graph = WcojNeo4jGraph.class)
public class Neo4jProcessSuiteIT {
    /** The suite sets this static when it is discovered, and by now another one has been. */
    @BeforeClass
    public static void chooseGraph() {
        GraphManager.setGraphProvider(new Neo4jGraphProvider());
    }
}
