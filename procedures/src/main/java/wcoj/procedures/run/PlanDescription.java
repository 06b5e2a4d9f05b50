package wcoj.procedures.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Explanation;
import wcoj.procedures.compile.Output;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.match.Shortlist;
import wcoj.procedures.syntax.Remainder;

/**
 * The columns of {@code wcoj.explain}. With several branches the figures are sums, and the engine and order are those
 * of the costliest. Where Neo4j answers there are no figures.
 */
public record PlanDescription(
        String engine,
        String reason,
        List<String> order,
        @Nullable Double estimatedRows,
        @Nullable Double agmBound,
        String plan) {
    static PlanDescription ofHost(String reason) {
        return new PlanDescription("host", reason, List.of(), null, null, "Neo4j: the whole query");
    }

    static PlanDescription of(IndexPlan plan, Output output, Config config) {
        List<Explanation> branches = plan.explain();
        String tree = branches.size() == 1
                ? branches.get(0).plan()
                : over(
                        "Union of " + branches.size() + " choices of lengths",
                        branches.stream()
                                .map(branch -> branch.plan().stripTrailing())
                                .collect(Collectors.joining("\n")));
        StringBuilder inputs = new StringBuilder(tree.stripTrailing());
        for (Restriction restriction : plan.restrictions()) {
            inputs.append("\nRestrict " + restriction.variable() + " to " + restriction.ids().length + " by "
                    + oneLine(restriction.origin()));
        }
        tree = over("Index: join", inputs.toString());
        for (String stage : stages(plan, output, config)) {
            tree = over(oneLine(stage), tree);
        }
        Explanation costliest = branches.stream()
                .max(Comparator.comparingDouble(Explanation::pairwiseRows))
                .orElse(null);
        return new PlanDescription(
                costliest == null ? "ring" : costliest.engine().name().toLowerCase(Locale.ROOT),
                costliest == null ? "no choice of lengths can match" : costliest.reason(),
                costliest == null ? List.of() : costliest.order(),
                branches.stream().mapToDouble(Explanation::estimatedRows).sum(),
                branches.stream().mapToDouble(Explanation::agmBound).sum(),
                tree);
    }

    /** What happens to the matches, first to last. */
    private static List<String> stages(IndexPlan plan, Output output, Config config) {
        List<String> stages = new ArrayList<>();
        if (!plan.leftovers().isEmpty()) {
            stages.add("Neo4j: filter " + Filter.describe(plan.leftovers()));
        }
        if (plan.picksUniqueAfterwards()) {
            stages.add("Index: keep one match of each subgraph");
        }
        Shortlist shortlist = plan.shortlist();
        if (shortlist != null) {
            stages.add("Index: keep the best " + shortlist.wanted()
                    + (plan.prunes() ? ", and prune the join by their scores" : ""));
        }
        String verb = output.counts() ? "count" : output.distinct() ? "distinct" : "project";
        stages.add("Index: " + verb + " " + String.join(", ", output.columns()));
        if (!output.order().isEmpty()) {
            stages.add(output.limit() == null ? "Index: sort" : "Index: top");
        }
        Remainder rest = output.rest();
        if (rest != null) {
            stages.add("Neo4j: " + rest.text());
        }
        if (config.limit() != Long.MAX_VALUE) {
            stages.add("Limit " + config.limit());
        }
        return stages;
    }

    private static String over(String line, String children) {
        return line + "\n" + children.indent(2).stripTrailing();
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
