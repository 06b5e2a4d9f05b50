package wcoj.procedures.logical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.Group;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.MatchClause.Selection;

/**
 * Writes out a quantified group that repeats a fixed number of times, so that a join can match it.
 *
 * <pre>
 * (a)((x)-[r]->(y)){2}(b)    becomes    (a)-[r1]->(n)-[r2]->(b), with x = [a, n], r = [r1, r2] and y = [n, b]
 * </pre>
 */
final class GroupUnroller {
    private final Symbols symbols;
    private final int longest;
    private final Map<String, List<Expression>> lists = new LinkedHashMap<>();

    /** A group of over {@code longest} relationships in all stays as it is. */
    GroupUnroller(Symbols symbols, int longest) {
        this.symbols = symbols;
        this.longest = longest;
    }

    /** The graph of the clauses. Null if no group was written out, or the join cannot check a condition on one. */
    @Nullable
    QueryGraph unroll(List<MatchClause> clauses) {
        List<MatchClause> unrolled = new ArrayList<>();
        List<Expression> onGroups = new ArrayList<>();
        for (MatchClause clause : clauses) {
            List<Part> parts = new ArrayList<>();
            clause.parts().forEach(part -> unroll(part, parts));
            Map<String, Expression> values = lists();
            List<Expression> conditions = new ArrayList<>();
            for (Expression written : clause.conditions()) {
                Expression condition = Expressions.replace(
                        written, part -> part instanceof Expression.Variable name ? values.get(name.name()) : null);
                conditions.add(condition);
                if (!Collections.disjoint(Expressions.reads(written), values.keySet())) {
                    onGroups.add(condition);
                }
            }
            unrolled.add(new MatchClause(parts, conditions, clause.declared(), null, clause.repeatable()));
        }
        QueryGraph graph = lists.isEmpty() ? null : QueryGraph.of(unrolled);
        if (graph == null || graph.whyNotJoinable() != null || !Collections.disjoint(graph.inputs(), lists.keySet())) {
            return null;
        }
        CompiledGraph compiled = CompiledGraph.withoutIds(graph);
        return onGroups.stream().anyMatch(condition -> compiled.placementOf(condition) == Placement.AFTER_JOIN)
                ? null
                : graph;
    }

    /** The value of each variable of the groups that were written out. */
    Map<String, Expression> lists() {
        Map<String, Expression> values = new LinkedHashMap<>();
        lists.forEach((name, elements) -> values.put(name, new Expression.ListOf(List.copyOf(elements))));
        return values;
    }

    /** Adds the part, and then a part of one node for each label that a group asks of a node. */
    private void unroll(Part part, List<Part> into) {
        List<NodePattern> nodes = new ArrayList<>(List.of(part.nodes().get(0)));
        List<RelationshipPattern> hops = new ArrayList<>();
        List<NodePattern> labelled = new ArrayList<>();
        for (int i = 0; i < part.relationships().size(); i++) {
            RelationshipPattern step = part.relationships().get(i);
            Group group = step.group();
            NodePattern end = part.nodes().get(i + 1);
            if (group == null || !part.selection().equals(Selection.EVERY_PATH) || !isFixed(step, group)) {
                hops.add(step);
                nodes.add(end);
                continue;
            }
            int length = group.relationships().size();
            for (int hop = 0; hop < step.minLength() * length; hop++) {
                if (hop % length == 0) {
                    bind(group.nodes().get(0), nodes.get(nodes.size() - 1), labelled);
                }
                RelationshipPattern repeated = group.relationships().get(hop % length);
                NodePattern reached = group.nodes().get(hop % length + 1);
                String name = symbols.declare(repeated.name());
                note(repeated.name(), name);
                hops.add(new RelationshipPattern(name, repeated.arrow(), repeated.types(), null, null));
                nodes.add(
                        hop + 1 == step.minLength() * length
                                ? end
                                : new NodePattern(symbols.declare(reached.name()), null));
                bind(reached, nodes.get(nodes.size() - 1), labelled);
            }
        }
        into.add(new Part(part.pathName(), nodes, hops, part.selection()));
        labelled.forEach(node -> into.add(new Part(null, List.of(node), List.of(), Selection.EVERY_PATH)));
    }

    private boolean isFixed(RelationshipPattern step, Group group) {
        return step.minLength() == step.maxLength()
                && step.minLength() > 0
                && (long) step.minLength() * group.relationships().size() <= longest
                && Set.copyOf(group.names()).size() == group.names().size();
    }

    private void bind(NodePattern repeated, NodePattern node, List<NodePattern> labelled) {
        note(repeated.name(), node.name());
        if (repeated.labels() != null) {
            labelled.add(new NodePattern(node.name(), repeated.labels()));
        }
    }

    private void note(String list, String element) {
        lists.computeIfAbsent(list, name -> new ArrayList<>()).add(new Expression.Variable(element));
    }
}
