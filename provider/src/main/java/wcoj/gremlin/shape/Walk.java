package wcoj.gremlin.shape;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;
import wcoj.gremlin.shape.Filter.Block;
import wcoj.gremlin.shape.Term.Hop;
import wcoj.gremlin.shape.Term.Place;

/**
 * A traverser that holds variables where a real one holds elements. Sending it through steps writes down their
 * pattern. A filter's child traversal gets a {@linkplain #branch branch}, which becomes a nested block.
 */
final class Walk {
    private final Origin origin;
    private final int depth;
    private final List<Place> places = new ArrayList<>();
    private final List<Hop> hops = new ArrayList<>();
    private final List<Filter> filters = new ArrayList<>();
    private final Map<String, Term> labels = new LinkedHashMap<>();

    /** Null until something asks for it: a traverser that enters {@code match()} may hold anything. */
    private @Nullable Term current;

    /** The end from which the current edge was reached, if that is known. */
    private @Nullable Place cameFrom;

    /** The whole path, if that is known. */
    private @Nullable List<Term> path;

    /** Those of the entering traverser's labels that have not been retracted; null for all. */
    private @Nullable Set<String> keptLabels;

    Walk(Origin origin) {
        this(origin, 0);
        if (origin.followsStart()) {
            path = new ArrayList<>(List.of(origin.current()));
        }
    }

    private Walk(Origin origin, int depth) {
        this.origin = origin;
        this.depth = depth;
    }

    Walk branch() {
        Walk branch = new Walk(origin, depth + 1);
        branch.labels.putAll(labels);
        branch.current = current();
        branch.cameFrom = cameFrom;
        branch.path = path == null ? null : new ArrayList<>(path);
        branch.keptLabels = keptLabels;
        return branch;
    }

    boolean isBranch() {
        return depth > 0;
    }

    Term current() {
        if (current == null) {
            current = origin.current();
        }
        return current;
    }

    /** The current vertex or edge. */
    Term element() {
        Declined.unless(!(current() instanceof Term.Bindings));
        return current();
    }

    @Nullable
    Place cameFrom() {
        return cameFrom;
    }

    @Nullable
    List<Term> path() {
        return path;
    }

    void startAnywhere() {
        path = new ArrayList<>();
        moveTo(newPlace());
    }

    /** Moves from the current vertex onto one of its edges. */
    void moveAlong(Direction direction, List<String> edgeLabels) {
        if (!(current() instanceof Place near)) {
            throw new Declined();
        }
        Place far = newPlace();
        Hop hop = direction == Direction.IN
                ? origin.newHop(far, near, false, edgeLabels)
                : origin.newHop(near, far, direction == Direction.BOTH, edgeLabels);
        hops.add(hop);
        current = hop;
        cameFrom = near;
    }

    /** Moves to a term, which joins the path. */
    void moveTo(Term term) {
        current = term;
        if (term instanceof Place) {
            cameFrom = null;
        }
        if (path != null) {
            path.add(term);
        }
    }

    /** Goes to a term by its label, after which the path depends on more than the text. */
    void jumpTo(Term term) {
        current = term;
        cameFrom = null;
        path = null;
    }

    void label(String label) {
        if (current() instanceof Place place) {
            place.suggestName(label);
        }
        labels.put(label, current());
    }

    /** Drops all other labels, as steps do after {@code PathRetractionStrategy}. */
    void keepLabels(Set<String> kept) {
        labels.keySet().retainAll(kept);
        Set<String> stillKept = new HashSet<>(kept);
        if (keptLabels != null) {
            stillKept.retainAll(keptLabels);
        }
        keptLabels = stillKept;
    }

    /** Whether a hop from here could become part of a cycle. */
    boolean canReturn() {
        return !labels.isEmpty() || origin.isLabelled();
    }

    boolean hasLabel(String label) {
        return labels.containsKey(label) || (isKept(label) && origin.expects(label));
    }

    /** What the path holds under a label. */
    Term labelled(String label) {
        Term term = labels.get(label);
        if (term != null) {
            return term;
        }
        Declined.unless(isKept(label));
        return origin.bound(label);
    }

    /** What a key means to {@code where()} and {@code select()}, which try a current map and side effects first. */
    Term inScope(String key) {
        if (current() instanceof Term.Bindings bindings && bindings.entries().containsKey(key)) {
            return bindings.entries().get(key);
        }
        Declined.unless(!origin.isSideEffect(key));
        return labelled(key);
    }

    /** Whether {@link #inScope} finds for a key what the path holds under it, whatever the current term is. */
    boolean meansLabel(String key) {
        return !origin.isSideEffect(key)
                && !(current() instanceof Term.Bindings bindings
                        && bindings.entries().containsKey(key)
                        && bindings.entries().get(key) != labels.get(key));
    }

    /** Lets only those pass for whom the filter holds. */
    void require(Filter filter) {
        if (filter instanceof Block block && block.hops().isEmpty()) {
            block.filters().forEach(this::require);
        } else if (filter instanceof Filter.Same same) {
            equate(same.first(), same.second());
        } else {
            filters.add(filter);
        }
    }

    /** The filter that two terms are the same element. */
    static Filter same(Term first, Term second) {
        Declined.unless(first.getClass() == second.getClass() && !(first instanceof Term.Bindings));
        return new Filter.Same(first, second);
    }

    /** Whether a pattern has room for all the variables. */
    boolean fits() {
        return origin.fits();
    }

    Block block() {
        List<Place> own = new ArrayList<>(isBranch() ? List.of() : origin.inputs());
        own.addAll(places);
        return new Block(own, hops, filters);
    }

    /** The labels that were bound on the way. */
    Map<String, Term> newLabels() {
        return labels;
    }

    @Nullable
    Set<String> keptLabels() {
        return keptLabels;
    }

    private void equate(Term first, Term second) {
        if (first instanceof Place one && second instanceof Place other) {
            merge(one.resolve(), other.resolve());
        } else if (first instanceof Hop one && second instanceof Hop other && !one.equals(other)) {
            // The ends are implied, and spare the join a cross product.
            if (!one.bothWays() && !other.bothWays()) {
                equate(one.source(), other.source());
                equate(one.target(), other.target());
            }
            filters.add(new Filter.Same(one, other));
        }
    }

    /** Only a block's own place can be merged away: outside the block, the two need not be the same. */
    private void merge(Place one, Place other) {
        if (one == other) {
            return;
        }
        if (one.depth() == depth) {
            one.mergeInto(other);
        } else if (other.depth() == depth) {
            other.mergeInto(one);
        } else {
            filters.add(new Filter.Same(one, other));
        }
    }

    private boolean isKept(String label) {
        return keptLabels == null || keptLabels.contains(label);
    }

    private Place newPlace() {
        Place place = origin.newPlace(depth);
        places.add(place);
        return place;
    }
}
