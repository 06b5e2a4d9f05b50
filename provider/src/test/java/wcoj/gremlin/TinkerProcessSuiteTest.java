package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.junit.runner.RunWith;

@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = TinkerGraphProvider.class, graph = WcojTinkerGraph.class)
public class TinkerProcessSuiteTest {}
