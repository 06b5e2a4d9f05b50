package wcoj.gremlin.shape;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of steps does to each traverser that enters it: it extends the {@code input} to every match of the
 * {@code pattern}, and yields the {@code output} for each. Not changed once it is made.
 */
public record Shape(Filter.Block pattern, Input input, Output output) implements Serializable {
    /**
     * What the pattern takes from a traverser. It is judged from the traversal's text, so each traverser must be
     * checked against it.
     *
     * @param allVertices the run begins with {@code g.V()}, and no traverser enters it
     * @param current where the traverser's own vertex stands, if it is used
     * @param bound where the vertices of its labels stand
     * @param unbound labels that it must not carry
     * @param ordered the traversers were sorted, and their results must keep that order
     */
    public record Input(
            boolean allVertices,
            Term.@Nullable Place current,
            Map<String, Term.Place> bound,
            Set<String> unbound,
            boolean ordered)
            implements Serializable {
        /** The distinct places that a traverser fixes. */
        public List<Term.Place> places() {
            return Stream.concat(Stream.ofNullable(current), bound.values().stream())
                    .map(Term.Place::resolve)
                    .distinct()
                    .toList();
        }
    }

    /**
     * What leaves the run.
     *
     * @param current what a result holds; null if results are only counted
     * @param labels the new labels that some other step reads
     * @param keptLabels those of the entering traverser's labels that survive; null for all
     * @param distinct a {@code dedup()} follows, so one result stands for all that equal it
     * @param limit the most results that the next steps take
     */
    public record Output(
            @Nullable Term current,
            Map<String, Term> labels,
            @Nullable Set<String> keptLabels,
            boolean distinct,
            long limit)
            implements Serializable {
        static final Output COUNT = new Output(null, Map.of(), null, false, Long.MAX_VALUE);

        public boolean isCount() {
            return current == null;
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        pattern.requiredHops().forEach(hop -> text.add(hop.toString()));
        if (output.isCount()) {
            text.add("count");
        } else if (output.distinct) {
            text.add("distinct");
        } else if (output.limit != Long.MAX_VALUE) {
            text.add("limit " + output.limit);
        }
        return text.toString();
    }
}
