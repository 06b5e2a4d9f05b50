package wcoj.procedures.physical;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.match.Request;
import wcoj.procedures.operator.Weights;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;

/**
 * What the operators above need of an operator's rows. It is passed from the root to the leaves.
 *
 * @param ordered whether the order of the rows can show in the result
 * @param held whether an operator above keeps each distinct combination of the variables anyway
 * @param rows how many rows are likely to be read
 * @param drains whether all rows will be read before any result is given
 * @param handovers how many times each row goes to Neo4j
 * @param firstBy if not null, only the first few rows in the order of this value are wanted
 */
record Demand(
        Set<String> variables,
        Duplicates duplicates,
        boolean ordered,
        boolean held,
        long rows,
        boolean drains,
        int handovers,
        @Nullable Expression firstBy) {
    /** Whether it matters how often a row comes. */
    enum Duplicates {
        COUNT,
        IGNORED,
        /** Neo4j gets them all, and may ignore them. */
        UNKNOWN
    }

    /** That of a client who reads at most so many rows. */
    static Demand ofClient(long rows) {
        return new Demand(Set.of(), Duplicates.COUNT, true, false, rows, false, 0, null);
    }

    /** That of an operator which reads all rows, and keeps each distinct combination of the variables. */
    static Demand ofGroups(Set<String> variables, Duplicates duplicates, boolean ordered) {
        return new Demand(variables, duplicates, ordered, true, Long.MAX_VALUE, true, 0, null);
    }

    /** What is needed below an operator that turns the variables it reads into those it defines. */
    Demand through(Collection<String> defined, Collection<String> read) {
        Set<String> below = Plans.union(Plans.minus(variables, defined), read);
        return new Demand(
                below, duplicates, ordered, held && variables.containsAll(below), rows, drains, handovers, firstBy);
    }

    Demand with(Duplicates other) {
        return new Demand(variables, other, ordered, held, rows, drains, handovers, firstBy);
    }

    /** Below an operator that draws a random value for each row, duplicates count. */
    Demand randomIf(boolean random) {
        return random ? with(Duplicates.COUNT) : this;
    }

    Demand held(boolean other) {
        return new Demand(variables, duplicates, ordered, other, rows, drains, handovers, firstBy);
    }

    Demand handedOverIf(boolean handedOver) {
        return new Demand(
                variables, duplicates, ordered, held, rows, drains, handovers + (handedOver ? 1 : 0), firstBy);
    }

    Demand firstBy(@Nullable Expression value) {
        return new Demand(variables, duplicates, ordered, held, rows, drains, handovers, value);
    }

    /** What is needed below a {@code SKIP} and a {@code LIMIT}. */
    Demand sliced(long skip, long limit) {
        long read = Weights.sum(skip, Math.min(rows, limit));
        return new Demand(
                variables, Duplicates.COUNT, true, false, read, drains && limit == Long.MAX_VALUE, handovers, null);
    }

    /** What is needed below a sort by these keys, which keeps all rows or only the first. */
    Demand sorted(Collection<String> keys, boolean keepsAll) {
        return new Demand(
                Plans.union(variables, keys),
                duplicates,
                ordered,
                keepsAll,
                Long.MAX_VALUE,
                true,
                keepsAll ? handovers : 0,
                null);
    }

    /** What is needed of a subplan that defines these variables. */
    Demand inside(Set<String> defined) {
        Set<String> own = new LinkedHashSet<>(variables);
        own.retainAll(defined);
        return new Demand(own, duplicates, ordered, held, rows, drains, handovers, firstBy);
    }

    /**
     * What a join should give for these of its variables. Pairs of nodes may be countless where the pairs of their
     * properties, which are what is grouped, are few. So the join groups only by what is kept anyway, or by one
     * node, or by one relationship and its ends.
     */
    Request.Kind kindFor(Collection<String> matched, boolean fromInput, QueryGraph graph) {
        boolean few = !fromInput
                && (graph.vertices().stream()
                                .anyMatch(vertex -> List.of(vertex.name()).containsAll(matched))
                        || graph.steps().stream()
                                .anyMatch(step -> step.isSingle()
                                        && matched.contains(step.name())
                                        && List.of(
                                                        step.name(),
                                                        graph.vertices()
                                                                .get(step.from())
                                                                .name(),
                                                        graph.vertices()
                                                                .get(step.to())
                                                                .name())
                                                .containsAll(matched)));
        if (!held && !few && !matched.isEmpty()) {
            return Request.Kind.ROWS;
        }
        return duplicates == Duplicates.IGNORED
                ? Request.Kind.DISTINCT
                : drains ? Request.Kind.GROUPS : Request.Kind.ROWS;
    }
}
