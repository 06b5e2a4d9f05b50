package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;

/** A plan as an indented tree, for people. {@code out(a)} is the list of the nodes that edges lead to from a. */
public final class PlanText {
    private static final int MAX_SUMS = 12;

    private final StringBuilder text = new StringBuilder();
    private final IdentityHashMap<Sum, Integer> shared = new IdentityHashMap<>();

    private PlanText() {}

    public static String of(SearchPlan plan, Pattern pattern) {
        PlanText printer = new PlanText();
        printer.print(plan, QueryBlock.of(pattern), 0);
        return printer.text.toString().stripTrailing();
    }

    public static String of(CountPlan plan, Pattern pattern) {
        PlanText printer = new PlanText();
        plan.passes().forEach(pass -> printer.shared.putAll(pass.shared()));
        Keys keys = plan.keys();
        printer.line(
                0,
                "Count" + (keys == null ? "" : " for each " + keys.describe(pattern)) + ", as a sum of "
                        + plan.products().size() + " term(s)" + (plan.divisor() == 1 ? "" : " over " + plan.divisor()));
        int shown = 0;
        for (CountPlan.Product product : plan.products()) {
            if (shown >= MAX_SUMS) {
                printer.line(1, "...");
                break;
            }
            printer.line(1, String.format(Locale.ROOT, "%+d times", product.coefficient()));
            for (CountPlan.Part part : product.parts()) {
                String sign = "";
                for (CountPlan.Summand summand : part.summands()) {
                    String factor = summand.coefficient() == 1 ? "" : summand.coefficient() + " by symmetry times ";
                    printer.print(summand.sum(), sign + factor, new HashMap<>(), 2);
                    sign = "plus ";
                    shown++;
                }
            }
        }
        return printer.text.toString().stripTrailing();
    }

    private void print(SearchPlan plan, QueryBlock block, int indent) {
        Map<Integer, String> names = new HashMap<>();
        block.nodes().forEach(node -> names.put(names.size(), node.name()));
        plan.preconditions().forEach(condition -> print(condition, "Filter ", plan, block, indent));
        int depth = indent;
        for (SearchPlan.Stage stage : plan.stages()) {
            String rows = String.format(Locale.ROOT, "  (about %,.0f rows)", stage.rows());
            line(depth++, describe(stage.operator(), block, names) + rows);
            if (stage.operator() instanceof SearchPlan.BindEdge bind) {
                for (Condition filter : bind.view().filters()) {
                    print(filter, "Filter, before the join: ", plan, block, depth);
                }
            }
            for (Condition check : stage.checks()) {
                print(check, "Filter ", plan, block, depth);
            }
        }
    }

    private static String describe(SearchPlan.Operator step, QueryBlock block, Map<Integer, String> names) {
        if (step instanceof SearchPlan.BindNode bind) {
            return "Bind " + describe(bind.constraints(), names);
        }
        if (step instanceof SearchPlan.TallyNode tally) {
            return "Count " + describe(tally.constraints(), names);
        }
        if (step instanceof SearchPlan.BindEdge bind) {
            return "Bind edge " + block.edges().get(bind.edge()).name() + " between " + names.get(bind.from()) + " and "
                    + names.get(bind.to()) + (bind.conflicts() == 0 ? "" : ", unless it is bound already");
        }
        SearchPlan.TallyEdge tally = (SearchPlan.TallyEdge) step;
        return "Count edges between " + names.get(tally.from()) + " and " + names.get(tally.to())
                + (tally.conflicts().isEmpty() ? "" : ", less those that are taken");
    }

    private static String describe(SearchPlan.Constraints constraints, Map<Integer, String> names) {
        List<String> sets = new ArrayList<>();
        SearchPlan.Seed seed = constraints.seed();
        if (seed != null) {
            sets.add(describe(seed, names));
        }
        constraints.sources().forEach(source -> sets.add(describe(source, names)));
        if (!constraints.labels().isEmpty()) {
            sets.add("its labels");
        }
        return names.get(constraints.node()) + " in " + intersection(sets);
    }

    private static String describe(SearchPlan.Seed seed, Map<Integer, String> names) {
        String given = seed.given().stream().map(names::get).collect(Collectors.joining(", "));
        if (seed.condition() instanceof Condition.Test table) {
            return table.text() + (given.isEmpty() ? "" : ", given " + given);
        }
        return seed.condition() instanceof Condition.SameNode ? "{" + given + "}" : "anchors";
    }

    private void print(Condition condition, String prefix, SearchPlan plan, QueryBlock block, int indent) {
        if (condition instanceof Condition.Exists exists) {
            line(indent, prefix + "exists");
            print(plan.nested().getOrDefault(exists, plan), block.nested(exists), indent + 1);
        } else if (condition instanceof Condition.Not not) {
            print(not.operand(), prefix + "not ", plan, block, indent);
        } else {
            line(indent, prefix + describe(condition, block));
            condition.operands().forEach(operand -> print(operand, "", plan, block, indent + 1));
        }
    }

    private static String describe(Condition condition, QueryBlock block) {
        if (condition instanceof Condition.Test test) {
            return test.text();
        }
        if (condition instanceof Condition.SameEdge same) {
            return block.edges().get(same.first()).name() + " = "
                    + block.edges().get(same.second()).name();
        }
        if (condition instanceof Condition.AllOf || condition instanceof Condition.AnyOf) {
            return condition instanceof Condition.AllOf ? "all of" : "any of";
        }
        String nodes = VariableSet.list(condition.variables().nodes()).stream()
                .map(node -> block.nodes().get(node).name())
                .collect(Collectors.joining(" = "));
        if (condition instanceof Condition.SameNode) {
            return nodes;
        }
        return nodes + (condition instanceof Condition.Anchor ? " in anchors" : " has a label");
    }

    private void print(Sum sum, String prefix, Map<Integer, String> names, int indent) {
        sum.forEach(each -> names.put(each.variable(), each.name()));
        List<String> sets = new ArrayList<>();
        sum.tables().forEach(table -> sets.add("a table of " + describe(table.step(), names)));
        sum.sources().forEach(source -> sets.add(describe(source, names)));
        if (!sum.domain().isEverything()) {
            sets.add(describe(sum.domain()));
        }
        StringBuilder line = new StringBuilder(prefix + "Sum over " + sum.name() + " in " + intersection(sets));
        VariableSet.list(sum.after()).forEach(other -> line.append(", after ").append(names.get(other)));
        VariableSet.list(sum.before()).forEach(other -> line.append(", before ").append(names.get(other)));
        sum.ranked()
                .forEach(bound -> line.append(bound.above() ? ", ranked above " : ", ranked below ")
                        .append(names.get(bound.other())));
        line.append(sum.loops().isEmpty() ? "" : ", with a self-loop");
        line.append(
                switch (sum.method()) {
                    case LISTS -> "";
                    case MEMO -> ", remembered";
                    case BIT_ROWS -> ", on bit rows";
                    case GROUPS -> ", each apart";
                });
        line(indent, line + (shared.containsKey(sum) ? ", shared" : ""));
        sum.tables().forEach(table -> print(table.sum(), "Table: ", names, indent + 1));
        sum.branches().forEach(branch -> print(branch, "", names, indent + 1));
    }

    private static String describe(Domain domain) {
        if (domain.anchors().isEmpty()) {
            return domain.filters().isEmpty() ? "its labels" : "its filters";
        }
        return domain.anchors().size() == domain.filters().size() ? "anchors" : "anchors & its filters";
    }

    private static String describe(Source source, Map<Integer, String> names) {
        Relation relation = source.relation();
        String way = relation.isDirected() ? relation.way().name().toLowerCase(Locale.ROOT) : "both";
        return (source.view().isFiltered() ? "filtered " : "") + way + "(" + names.get(source.from()) + ")";
    }

    private static String intersection(List<String> sets) {
        return sets.isEmpty() ? "all nodes" : String.join(" & ", sets);
    }

    private void line(int indent, String line) {
        text.append("  ".repeat(indent)).append(line).append('\n');
    }
}
