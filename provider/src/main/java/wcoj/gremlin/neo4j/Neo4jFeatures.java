package wcoj.gremlin.neo4j;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** What Neo4j can hold, in TinkerPop's terms. The classes are public because TinkerPop reads them by reflection. */
public final class Neo4jFeatures implements Graph.Features {
    static final Neo4jFeatures INSTANCE = new Neo4jFeatures();

    private static final OfGraph GRAPH = new OfGraph();
    private static final OfVertex VERTEX = new OfVertex();
    private static final OfEdge EDGE = new OfEdge();

    private Neo4jFeatures() {}

    @Override
    public GraphFeatures graph() {
        return GRAPH;
    }

    @Override
    public VertexFeatures vertex() {
        return VERTEX;
    }

    @Override
    public EdgeFeatures edge() {
        return EDGE;
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    /** Transactions and persistence, but no computer and no variables. */
    public static final class OfGraph implements GraphFeatures {
        @Override
        public boolean supportsComputer() {
            return false;
        }

        @Override
        public boolean supportsConcurrentAccess() {
            return false;
        }

        @Override
        public boolean supportsThreadedTransactions() {
            return false;
        }

        @Override
        public VariableFeatures variables() {
            return new OfVariables();
        }
    }

    /** Neo4j gives out the ids, which are numbers, and stores no null. */
    public abstract static class OfElement implements ElementFeatures {
        @Override
        public boolean supportsUserSuppliedIds() {
            return false;
        }

        @Override
        public boolean supportsStringIds() {
            return false;
        }

        @Override
        public boolean supportsUuidIds() {
            return false;
        }

        @Override
        public boolean supportsCustomIds() {
            return false;
        }

        @Override
        public boolean supportsAnyIds() {
            return false;
        }

        @Override
        public boolean supportsNullPropertyValues() {
            return false;
        }
    }

    /** A key has one value, with no properties of its own. */
    public static final class OfVertex extends OfElement implements VertexFeatures {
        @Override
        public VertexProperty.Cardinality getCardinality(String key) {
            return VertexProperty.Cardinality.single;
        }

        @Override
        public VertexPropertyFeatures properties() {
            return new OfVertexProperty();
        }

        @Override
        public boolean supportsMultiProperties() {
            return false;
        }

        @Override
        public boolean supportsMetaProperties() {
            return false;
        }
    }

    /** As for any element. */
    public static final class OfEdge extends OfElement implements EdgeFeatures {
        @Override
        public EdgePropertyFeatures properties() {
            return new OfEdgeProperty();
        }
    }

    /** Neo4j's arrays are lists here; see {@link PropertyValues}. */
    public abstract static class OfValues implements DataTypeFeatures {
        @Override
        public boolean supportsMapValues() {
            return false;
        }

        @Override
        public boolean supportsMixedListValues() {
            return false;
        }

        @Override
        public boolean supportsSerializableValues() {
            return false;
        }

        @Override
        public boolean supportsBooleanArrayValues() {
            return false;
        }

        @Override
        public boolean supportsDoubleArrayValues() {
            return false;
        }

        @Override
        public boolean supportsFloatArrayValues() {
            return false;
        }

        @Override
        public boolean supportsIntegerArrayValues() {
            return false;
        }

        @Override
        public boolean supportsLongArrayValues() {
            return false;
        }

        @Override
        public boolean supportsStringArrayValues() {
            return false;
        }
    }

    /** Its id is a string made of its vertex's id and its key. */
    public static final class OfVertexProperty extends OfValues implements VertexPropertyFeatures {
        @Override
        public boolean supportsUserSuppliedIds() {
            return false;
        }

        @Override
        public boolean supportsNumericIds() {
            return false;
        }

        @Override
        public boolean supportsUuidIds() {
            return false;
        }

        @Override
        public boolean supportsCustomIds() {
            return false;
        }

        @Override
        public boolean supportsAnyIds() {
            return false;
        }

        @Override
        public boolean supportsNullPropertyValues() {
            return false;
        }
    }

    /** As for any value. */
    public static final class OfEdgeProperty extends OfValues implements EdgePropertyFeatures {}

    /** No type of value at all. */
    public static final class OfVariables extends OfValues implements VariableFeatures {
        @Override
        public boolean supportsBooleanValues() {
            return false;
        }

        @Override
        public boolean supportsByteValues() {
            return false;
        }

        @Override
        public boolean supportsDoubleValues() {
            return false;
        }

        @Override
        public boolean supportsFloatValues() {
            return false;
        }

        @Override
        public boolean supportsIntegerValues() {
            return false;
        }

        @Override
        public boolean supportsLongValues() {
            return false;
        }

        @Override
        public boolean supportsStringValues() {
            return false;
        }

        @Override
        public boolean supportsUniformListValues() {
            return false;
        }

        @Override
        public boolean supportsByteArrayValues() {
            return false;
        }
    }
}
