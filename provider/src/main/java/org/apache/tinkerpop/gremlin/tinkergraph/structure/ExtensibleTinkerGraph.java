package org.apache.tinkerpop.gremlin.tinkergraph.structure;

import org.apache.commons.configuration2.Configuration;

/** Opens TinkerGraph's package-private constructor to a subclass, which is why it lies in this package. Internal. */
public abstract class ExtensibleTinkerGraph extends TinkerGraph {
    protected ExtensibleTinkerGraph(Configuration configuration) {
        super(configuration);
    }
}
