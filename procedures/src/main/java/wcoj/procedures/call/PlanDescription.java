package wcoj.procedures.call;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.procedures.physical.PhysicalPlan;
import wcoj.procedures.physical.PhysicalPlan.Figures;

/**
 * The columns of {@code wcoj.explain}. The figures are those of the costliest match, summed over its choices of lengths,
 * and the engine and order are those of the costliest choice. Where Neo4j answers, or paths are searched for, there are no figures.
 */
public record PlanDescription(
        String engine,
        String reason,
        List<String> order,
        @Nullable Double estimatedRows,
        @Nullable Double agmBound,
        String plan,
        List<String> warnings) {
    static PlanDescription of(Route route, List<String> warnings) {
        if (route instanceof Route.ToHost host) {
            return new PlanDescription(
                    "host", host.reason(), List.of(), null, null, "Neo4j: the whole query", warnings);
        }
        List<PhysicalPlan> branches = ((Route.Planned) route).branches();
        String trees = branches.stream().map(PhysicalPlan::describe).collect(Collectors.joining("\n"));
        String plan = branches.size() == 1
                ? trees
                : "Index: union\n" + trees.indent(2).stripTrailing();
        String method = branches.stream()
                .map(PhysicalPlan::pathMethod)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (method != null) {
            return new PlanDescription(
                    "trie", "the paths are searched for: " + method, List.of(), null, null, plan, warnings);
        }
        Figures figures = branches.stream()
                .filter(PhysicalPlan::hasMatch)
                .flatMap(branch -> branch.figures().stream())
                .reduce((earlier, later) -> later.steps() >= earlier.steps() ? later : earlier)
                .orElseThrow();
        Explanation costliest = figures.costliest();
        return new PlanDescription(
                costliest == null ? "ring" : costliest.engine().name().toLowerCase(Locale.ROOT),
                costliest == null ? "no choice of lengths can match" : costliest.reason(),
                costliest == null ? List.of() : costliest.order(),
                figures.rows(),
                figures.agmBound(),
                plan,
                warnings);
    }
}
