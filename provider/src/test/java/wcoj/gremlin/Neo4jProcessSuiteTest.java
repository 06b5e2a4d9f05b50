package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.junit.runner.RunWith;

@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = Neo4jGraphProvider.class, graph = WcojNeo4jGraph.class)
public class Neo4jProcessSuiteTest {}
