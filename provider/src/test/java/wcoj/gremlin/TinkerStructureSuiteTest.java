package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = TinkerGraphProvider.class, graph = WcojTinkerGraph.class)
public class TinkerStructureSuiteTest {}
