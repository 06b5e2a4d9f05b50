package wcoj.gremlin.join;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * The labels that a predicate accepts, if it only lists some: those {@code listed}, or, if {@code negated}, all others.
 */
public record LabelSet(List<String> listed, boolean negated) {
    /** Null if the test is not of the label, or is more than a list. */
    public static @Nullable LabelSet of(HasContainer test) {
        return T.label.getAccessor().equals(test.getKey()) ? of(test.getPredicate()) : null;
    }

    /** Null if the predicate is more than a list. */
    public static @Nullable LabelSet of(P<?> predicate) {
        if (predicate instanceof ConnectiveP) {
            return null;
        }
        Object test = predicate.getBiPredicate();
        Collection<?> values;
        if (test == Compare.eq || test == Compare.neq) {
            values = Collections.singleton(predicate.getValue());
        } else if (test instanceof Contains && predicate.getValue() instanceof Collection<?> collection) {
            values = collection;
        } else {
            return null;
        }
        List<String> labels = values.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .toList();
        return new LabelSet(labels, test == Compare.neq || test == Contains.without);
    }
}
