package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.List;
import wcoj.core.pattern.Arguments.Predicate;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.PatternBuilder;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.MatchClause;

/** A predicate on a few nodes and relationships of a path, compiled as the conditions of a join are. */
final class ElementTest {
    /** The places of the predicate's node variables and of its edge variables, by their numbers. */
    final List<Place> nodes = new ArrayList<>();

    final List<Place> edges = new ArrayList<>();
    final QueryGraph graph;

    ElementTest(Constraint.Local local) {
        List<QueryGraph.Vertex> vertices = new ArrayList<>();
        List<QueryGraph.Step> steps = new ArrayList<>();
        local.places().forEach((name, place) -> {
            if (place.entity() == Entity.NODE) {
                nodes.add(place);
                vertices.add(new QueryGraph.Vertex(name, List.of()));
            } else {
                // Only the variable matters, so each relationship is a loop of a clause of its own.
                steps.add(new QueryGraph.Step(
                        new MatchClause.RelationshipPattern(name, MatchClause.Arrow.RIGHT, null, null, null),
                        0,
                        0,
                        edges.size(),
                        false));
                edges.add(place);
            }
        });
        if (vertices.isEmpty()) {
            vertices.add(new QueryGraph.Vertex("  ", List.of()));
        }
        List<Conjunct> conditions = List.of(new Conjunct(local.predicate(), 0, QueryGraph.Role.OWN));
        graph = new QueryGraph(
                vertices, steps, List.of(), conditions, local.places().keySet());
    }

    /** How much of the predicate a search can check. */
    Placement placement() {
        Expression predicate = graph.conditions().get(0).expression();
        return Expressions.hasSubquery(predicate) || nodes.size() + edges.size() > Pattern.MAX_NODES
                ? Placement.AFTER_JOIN
                : CompiledGraph.withoutIds(graph).placementOf(predicate);
    }

    /** The predicate of one search. It takes the ids of {@link #nodes} and {@link #edges}. */
    static Predicate bind(CompiledGraph compiled, Predicates predicates, Snapshot snapshot) {
        Branch branch = compiled.branches().get(0);
        List<Condition> all = new ArrayList<>(branch.pattern().conditions());
        for (int node = 0; node < branch.pattern().nodes().size(); node++) {
            for (int label : branch.pattern().nodes().get(node).labels()) {
                all.add(new Condition.HasLabel(node, label));
            }
        }
        return bind(PatternBuilder.allOf(all), branch, predicates, snapshot);
    }

    private static Predicate bind(Condition condition, Branch branch, Predicates predicates, Snapshot snapshot) {
        if (condition instanceof Condition.Test test) {
            return predicates.of(branch.checks().get(test.argument()));
        } else if (condition instanceof Condition.HasLabel has) {
            NodeSet members = snapshot.label(has.label());
            return (nodes, edges) -> members.contains(nodes[has.node()]);
        } else if (condition instanceof Condition.SameNode same) {
            return (nodes, edges) -> nodes[same.first()] == nodes[same.second()];
        } else if (condition instanceof Condition.SameEdge same) {
            return (nodes, edges) -> edges[same.first()] == edges[same.second()];
        }
        Predicate[] operands = condition.operands().stream()
                .map(operand -> bind(operand, branch, predicates, snapshot))
                .toArray(Predicate[]::new);
        boolean decisive = !(condition instanceof Condition.AllOf);
        boolean whenDecided = condition instanceof Condition.AnyOf;
        return (nodes, edges) -> {
            for (Predicate operand : operands) {
                if (operand.test(nodes, edges) == decisive) {
                    return whenDecided;
                }
            }
            return !whenDecided;
        };
    }
}
