package wcoj.gremlin.shape;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a traverser or a label holds, as far as a traversal's text tells. */
public sealed interface Term extends Serializable {
    /** A vertex variable. Places that must hold the same vertex are merged, and {@link #resolve} to one of them. */
    final class Place implements Term {
        private final int depth;
        private String name;
        private boolean labelled;
        private @Nullable Place mergedInto;

        Place(int number, int depth) {
            this.name = "_" + number;
            this.depth = depth;
        }

        public Place resolve() {
            return mergedInto == null ? this : mergedInto.resolve();
        }

        /** How many filters deep its block is nested. */
        int depth() {
            return depth;
        }

        void mergeInto(Place other) {
            if (labelled) {
                other.suggestName(name);
            }
            mergedInto = other;
        }

        void suggestName(String label) {
            Place place = resolve();
            if (!place.labelled) {
                place.name = label;
                place.labelled = true;
            }
        }

        @Override
        public String toString() {
            return resolve().name;
        }
    }

    /**
     * An edge variable.
     *
     * @param number tells apart hops that are otherwise alike
     * @param bothWays the edge may also lie from target to source, so a self-loop matches twice
     * @param labels it has one of these; any label if there is none
     */
    record Hop(int number, Place source, Place target, boolean bothWays, List<String> labels) implements Term {
        @Override
        public String toString() {
            return "(" + source + ")-" + labels + (bothWays ? "-(" : "->(") + target + ")";
        }
    }

    /** The map that {@code match()} yields. */
    record Bindings(Map<String, Term> entries) implements Term {}
}
