package wcoj.gremlin.shape;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Pattern;
import wcoj.gremlin.shape.Term.Hop;
import wcoj.gremlin.shape.Term.Place;

/** What all the {@link Walk}s of one segment share: the traverser that enters it, and the supply of variables. */
final class Origin {
    private final Step<?, ?> first;
    private final List<Place> inputs = new ArrayList<>();
    private final Map<String, Place> bound = new LinkedHashMap<>();
    private final Set<String> unbound = new HashSet<>();
    private final List<Place> places = new ArrayList<>();
    private int hops;
    private @Nullable Place current;
    private @Nullable Upstream upstream;

    Origin(Step<?, ?> first) {
        this.first = first;
    }

    Place newPlace(int depth) {
        Place place = new Place(places.size(), depth);
        places.add(place);
        return place;
    }

    Hop newHop(Place source, Place target, boolean bothWays, List<String> labels) {
        Declined.unless(hops < Pattern.MAX_EDGES);
        return new Hop(hops++, source, target, bothWays, labels);
    }

    /** Whether a pattern has room for all the variables. */
    boolean fits() {
        return places.size() <= Pattern.MAX_NODES
                || places.stream().filter(place -> place.resolve() == place).count() <= Pattern.MAX_NODES;
    }

    /** The entering traverser's own vertex. */
    Place current() {
        if (current == null) {
            current = newInput();
        }
        return current;
    }

    /** The vertex that the entering traverser must carry under a label. */
    Place bound(String label) {
        Declined.unless(!isAllVertices() && !unbound.contains(label));
        Place place = bound.get(label);
        if (place == null) {
            place = upstream().labelsOfCurrent().contains(label) ? current() : newInput();
            place.suggestName(label);
            bound.put(label, place);
        }
        return place;
    }

    /** Whether the entering traverser is expected to carry a label. From now on it must be as expected. */
    boolean expects(String label) {
        if (bound.containsKey(label) || upstream().labels().contains(label)) {
            bound(label);
            return true;
        }
        unbound.add(label);
        return false;
    }

    /** Whether the pattern takes this label from the entering traverser. */
    boolean takes(String label) {
        return bound.containsKey(label);
    }

    /** Whether a later step could lead back to the entering traverser or its past. */
    boolean isLabelled() {
        return !bound.isEmpty() || !upstream().labelsOfCurrent().isEmpty();
    }

    /** Whether the entering traverser's path is just its own vertex. */
    boolean followsStart() {
        return first.getPreviousStep() instanceof GraphStep<?, ?> start && start.isStartStep();
    }

    boolean isSideEffect(String key) {
        return TraversalHelper.getRootTraversal(first.getTraversal())
                .getSideEffects()
                .exists(key);
    }

    List<Place> inputs() {
        return inputs;
    }

    Shape.Input input() {
        return new Shape.Input(
                isAllVertices(), current, bound, unbound, upstream().isOrdered());
    }

    private boolean isAllVertices() {
        return first instanceof GraphStep;
    }

    private Place newInput() {
        Place place = newPlace(0);
        inputs.add(place);
        return place;
    }

    private Upstream upstream() {
        if (upstream == null) {
            upstream = new Upstream(first);
        }
        return upstream;
    }
}
