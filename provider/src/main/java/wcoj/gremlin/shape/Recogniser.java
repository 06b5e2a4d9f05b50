package wcoj.gremlin.shape;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;

/** Knows what some kinds of step mean. */
interface Recogniser {
    /** The exact classes: a subclass may mean something else. */
    List<Class<?>> steps();

    /**
     * Does to the walk what the step does to a traverser, apart from adding and retracting labels.
     *
     * @throws Declined if this use of the step cannot be written down exactly
     */
    void read(Step<?, ?> step, Walk walk);
}
