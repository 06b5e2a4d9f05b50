package wcoj.procedures.path;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.procedures.syntax.Expression;

/** What a condition means for a search, or implies. */
sealed interface Constraint {
    /**
     * A predicate on a few nodes and relationships. With a {@link Place.Which#CURRENT} one it holds at every step.
     *
     * @param places for each variable of the predicate that is no input
     * @param skipsFirst whether it leaves out the first element of the list that it runs over
     * @param onlyBelow if not null, it is implied only where a column's numbers are all below this constant
     */
    record Local(
            Expression predicate,
            Map<String, Place> places,
            boolean skipsFirst,
            @Nullable Expression onlyBelow) implements Constraint {
        Local(Expression predicate, Map<String, Place> places) {
            this(predicate, places, false, null);
        }

        /** The list that it runs over, by the element that is known last, or null if it is checked once. */
        @Nullable
        Elements loop() {
            return places.values().stream()
                    .flatMap(place -> place instanceof Place.InList element && element.which() == Place.Which.CURRENT
                            ? Stream.of(element.list())
                            : Stream.empty())
                    .max(Comparator.comparingInt(Elements::hop))
                    .orElse(null);
        }

        boolean reads(Place.Which which) {
            return places.values().stream()
                    .anyMatch(place -> place instanceof Place.InList element && element.which() == which);
        }
    }

    /** {@code size operator value}, for a constant value. */
    record LengthBound(PathLists.Size size, Expression.ComparisonOperator operator, Expression value)
            implements Constraint {}

    /** No node comes twice. */
    record Mode(Repeats repeats) implements Constraint {}

    /** The elements of a group's list differ from each other, and from some nodes that come before the group. */
    record Different(Elements list, List<Place.Junction> others) implements Constraint {}
}
