package wcoj.procedures.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.pattern.QueryGraph.Chain;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Role;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;

/** Adds clauses, or whole graphs, to a {@link QueryGraph}. Equal names are one variable. */
final class QueryGraphBuilder {
    private final List<Vertex> vertices = new ArrayList<>();
    private final Map<String, Integer> vertexNumbers = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Chain> chains = new ArrayList<>();
    private final List<Conjunct> conditions = new ArrayList<>();
    private final Set<String> variables = new LinkedHashSet<>();
    private final Set<String> singleRelationships = new HashSet<>();

    /** In a subquery of an earlier condition such a name may be a local one, which a later variable would capture. */
    private final Set<String> readEarlier = new HashSet<>();

    private int clauses;
    private boolean clashes;

    void add(MatchClause match) {
        for (Part part : match.parts()) {
            int firstStep = steps.size();
            int start = vertex(part.nodes().get(0));
            int from = start;
            for (int i = 0; i < part.relationships().size(); i++) {
                int to = vertex(part.nodes().get(i + 1));
                add(new Step(part.relationships().get(i), from, to, clauses, match.repeatable()));
                from = to;
            }
            if (part.pathName() != null
                    || !part.selection().equals(MatchClause.Selection.EVERY_PATH)
                    || part.relationships().stream().anyMatch(relationship -> relationship.length() != null)) {
                add(new Chain(part.pathName(), start, firstStep, steps.size(), part.selection()));
            }
        }
        match.conditions().forEach(condition -> conditions.add(new Conjunct(condition, clauses, Role.OWN)));
        readEarlier.addAll(Expressions.reads(match.conditions()));
        clauses++;
    }

    /** A condition of the graph that reads an earlier variable becomes guarded. */
    void add(QueryGraph graph) {
        Set<String> earlier = Set.copyOf(variables);
        int firstStep = steps.size();
        int[] numbers = graph.vertices().stream()
                .mapToInt(vertex -> vertex(vertex.name(), vertex.labels()))
                .toArray();
        for (Step step : graph.steps()) {
            add(step.between(numbers[step.from()], numbers[step.to()]).inClause(clauses + step.clause()));
        }
        for (Chain chain : graph.chains()) {
            add(new Chain(
                    chain.name(),
                    numbers[chain.start()],
                    firstStep + chain.firstStep(),
                    firstStep + chain.endStep(),
                    chain.selection()));
        }
        for (Conjunct conjunct : graph.conditions()) {
            boolean guarded = conjunct.role() == Role.OWN
                    && !Collections.disjoint(earlier, Expressions.reads(conjunct.expression()));
            conditions.add(new Conjunct(
                    conjunct.expression(), clauses + conjunct.clause(), guarded ? Role.GUARDED : conjunct.role()));
        }
        clauses += graph.clauseCount();
    }

    @Nullable
    QueryGraph build() {
        return clashes ? null : new QueryGraph(vertices, steps, chains, conditions, variables);
    }

    private void add(Step step) {
        if (!step.isSingle() || singleRelationships.add(step.name())) {
            declare(step.name());
        }
        MatchClause.Group group = step.relationship().group();
        if (group != null) {
            group.names().forEach(this::declare);
        }
        steps.add(step);
    }

    private void add(Chain chain) {
        if (chain.name() != null) {
            declare(chain.name());
        }
        chains.add(chain);
    }

    private int vertex(NodePattern node) {
        return vertex(node.name(), node.labels() == null ? List.of() : List.of(node.labels()));
    }

    private int vertex(String name, List<LabelExpression> labels) {
        int number = vertexNumbers.computeIfAbsent(name, absent -> {
            declare(name);
            vertices.add(new Vertex(name, new ArrayList<>()));
            return vertices.size() - 1;
        });
        vertices.get(number).labels().addAll(labels);
        return number;
    }

    private void declare(String name) {
        clashes |= !variables.add(name) || readEarlier.contains(name);
    }
}
