package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphManager;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = Neo4jGraphProvider.class, graph = WcojNeo4jGraph.class)
public class Neo4jStructureSuiteIT {
    /** The suite sets this static when it is discovered, and by now another one has been. */
    @BeforeClass
    public static void chooseGraph() {
        GraphManager.setGraphProvider(new Neo4jGraphProvider());
    }
}
