package wcoj.procedures.path;

import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import wcoj.core.pattern.path.Path;
import wcoj.mirror.host.Entity;
import wcoj.procedures.path.Place.InList;

/** Finds the places of a test in the part of a path that is known when the test runs. */
record Positions(PathGraph graph) {
    /** If the test runs at every step, {@code hop} is the one of the place's segment that has just been taken. */
    ToIntFunction<Path> idOf(Place place, int hop) {
        ToIntFunction<Path> position = positionOf(place, hop);
        return place.entity() == Entity.NODE
                ? path -> path.node(position.applyAsInt(path))
                : path -> path.edge(position.applyAsInt(path));
    }

    /** Whether the step that has just been taken gives the list its first element. */
    Predicate<Path> isFirst(Elements list, int hop) {
        if (list.segment() == Elements.WHOLE) {
            int first = list.entity() == Entity.NODE ? 0 : 1;
            return path -> path.length() == first;
        }
        return path -> path.length() - (hop + 1) == path.junction(list.segment());
    }

    /** The junction at which a place that is no {@link Place.Which#CURRENT} one is known. */
    int knownAt(Place place) {
        if (!(place instanceof InList element)) {
            return ((Place.Junction) place).index();
        }
        return element.list().segment() == Elements.WHOLE
                ? graph.segments().size()
                : element.list().segment() + 1;
    }

    private ToIntFunction<Path> positionOf(Place place, int hop) {
        if (!(place instanceof InList element)) {
            int junction = ((Place.Junction) place).index();
            return path -> path.junction(junction);
        }
        Elements list = element.list();
        boolean whole = list.segment() == Elements.WHOLE;
        int stride = whole ? 1 : graph.segments().get(list.segment()).hops().size();
        int first = Math.max(0, list.segment());
        int fromEnd = whole ? (list.entity() == Entity.NODE ? 0 : -1) : list.index() - stride;
        int current = whole ? fromEnd : list.index() - (hop + 1);
        int end = knownAt(place);
        return switch (element.which()) {
            case FIRST -> path -> path.junction(first) + list.index();
            case PREVIOUS -> path -> path.length() + current - stride;
            case CURRENT -> path -> path.length() + current;
            case LAST -> path -> path.junction(end) + fromEnd;
        };
    }
}
