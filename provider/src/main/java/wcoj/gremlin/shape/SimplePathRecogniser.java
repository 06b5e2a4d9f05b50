package wcoj.gremlin.shape;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;

/** {@code simplePath()} and {@code cyclicPath()}, where the pattern holds the whole path. */
final class SimplePathRecogniser implements Recogniser {
    @Override
    public List<Class<?>> steps() {
        return List.of(PathFilterStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        PathFilterStep<?> filter = (PathFilterStep<?>) step;
        List<Term> path = walk.path();
        if (path == null
                || filter.getFromLabel() != null
                || filter.getToLabel() != null
                || !filter.getLocalChildren().isEmpty()) {
            throw new Declined();
        }
        List<Filter> different = new ArrayList<>();
        for (int later = 1; later < path.size(); later++) {
            for (Term earlier : path.subList(0, later)) {
                if (earlier.getClass() == path.get(later).getClass()) {
                    different.add(new Filter.Not(Walk.same(earlier, path.get(later))));
                }
            }
        }
        Filter simple = Filter.Block.allOf(different);
        walk.require(filter.isSimple() ? simple : new Filter.Not(simple));
    }
}
