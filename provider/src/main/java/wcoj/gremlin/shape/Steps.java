package wcoj.gremlin.shape;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;

/** Typed access to the parts of a traversal. */
public final class Steps {
    private Steps() {}

    /** A live view of its steps. */
    @SuppressWarnings("unchecked") // TinkerPop's list is of the raw type
    public static List<Step<?, ?>> of(Traversal.Admin<?, ?> traversal) {
        return (List<Step<?, ?>>) (List<?>) traversal.getSteps();
    }

    /** Its local and global children, if it has any. */
    static List<Traversal.Admin<?, ?>> children(Step<?, ?> step) {
        List<Traversal.Admin<?, ?>> children = new ArrayList<>();
        if (step instanceof TraversalParent parent) {
            children.addAll(parent.getLocalChildren());
            children.addAll(parent.getGlobalChildren());
        }
        return children;
    }

    /** Whether it lies, at any depth, in a child of a step of this class. */
    static boolean isWithin(Traversal.Admin<?, ?> traversal, Class<?> parent) {
        return !traversal.isRoot()
                && (parent.isInstance(traversal.getParent())
                        || isWithin(traversal.getParent().asStep().getTraversal(), parent));
    }
}
