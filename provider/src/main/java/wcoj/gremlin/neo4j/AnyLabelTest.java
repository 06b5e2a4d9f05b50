package wcoj.gremlin.neo4j;

import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import wcoj.gremlin.join.LabelSet;

/** A {@code hasLabel()} that finds a node by any of its labels, as Cypher does. */
final class AnyLabelTest extends HasContainer {
    /** Null for a predicate that is more than a list. */
    private transient @Nullable LabelSet accepted;

    AnyLabelTest(P<?> predicate) {
        super(T.label.getAccessor(), predicate);
    }

    @Override
    protected boolean testLabel(Element element) {
        if (!(element instanceof Neo4jVertex vertex)) {
            return super.testLabel(element);
        }
        if (accepted == null) {
            accepted = LabelSet.of(getPredicate());
        }
        return accepted == null ? test(vertex, getPredicate()) : isIn(vertex, accepted);
    }

    @SuppressWarnings("unchecked") // as in HasContainer, a predicate of another type throws
    private static boolean test(Neo4jVertex vertex, P<?> predicate) {
        if (predicate instanceof AndP<?> and) {
            return and.getPredicates().stream().allMatch(operand -> test(vertex, operand));
        }
        if (predicate instanceof OrP<?> or) {
            return or.getPredicates().stream().anyMatch(operand -> test(vertex, operand));
        }
        if (predicate instanceof NotP<?> not) {
            return !test(vertex, not.negate());
        }
        LabelSet labels = LabelSet.of(predicate);
        return labels == null ? ((P<Object>) predicate).test(vertex.label()) : isIn(vertex, labels);
    }

    private static boolean isIn(Neo4jVertex vertex, LabelSet labels) {
        for (String label : labels.listed()) {
            if (VertexLabels.has(vertex.entity(), label)) {
                return !labels.negated();
            }
        }
        return labels.negated();
    }
}
