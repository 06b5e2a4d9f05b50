package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = Neo4jGraphProvider.class, graph = WcojNeo4jGraph.class)
public class Neo4jStructureSuiteTest {}
