package wcoj.procedures.path;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.MatchClause.Group;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.MatchClause.Selection;

/**
 * One chain of a query graph, as the pattern of a search.
 *
 * @param name the variable of the whole path
 * @param junctions the node before each segment, and then the last. Only the first and the last may be one variable
 * @param selection its own conditions are among the {@code conditions}
 * @param conditions those that the search must decide
 * @param pruning conditions that a filter further on decides, and by which the search may drop what is surely false
 */
public record PathGraph(
        String name,
        List<Vertex> junctions,
        List<Segment> segments,
        Repeats repeats,
        Selection selection,
        List<Expression> conditions,
        List<Expression> pruning) {
    /**
     * Hops that are repeated from {@code min} to {@code max} times.
     *
     * @param stretch the variable of this part of the path, as a path
     * @param nodes one more than there are hops for a quantified group, and else none
     * @param single whether it is one relationship, whose variable is no list
     */
    public record Segment(
            String stretch, List<NodePattern> nodes, List<RelationshipPattern> hops, int min, int max, boolean single) {
        public static Segment of(String stretch, RelationshipPattern step) {
            Group group = step.group();
            return new Segment(
                    stretch,
                    group == null ? List.of() : group.nodes(),
                    group == null ? List.of(step) : group.relationships(),
                    step.minLength(),
                    step.maxLength(),
                    step.length() == null);
        }
    }

    public String start() {
        return junctions.get(0).name();
    }

    public String end() {
        return junctions.get(junctions.size() - 1).name();
    }

    public boolean isClosed() {
        return start().equals(end());
    }

    /** Whether the condition reads nothing of the path but its start and its end. */
    public boolean readsOnlyEnds(Expression condition) {
        return Expressions.reads(condition).stream()
                .filter(variables()::contains)
                .allMatch(variable -> variable.equals(start()) || variable.equals(end()));
    }

    /**
     * Whether the condition compares the start with the end. It is for a filter after the search: as a test of each path it
     * would cost a breadth-first search its right to visit each node once.
     */
    public boolean comparesEnds(Expression condition) {
        return !isClosed()
                && readsOnlyEnds(condition)
                && Expressions.reads(condition).containsAll(List.of(start(), end()));
    }

    /** Whether it is a {@code shortestPath} of one step or more, for which Neo4j refuses a start that is the end. */
    public boolean refusesEqualEnds() {
        return selection.isFunction() && segments.get(0).min() > 0;
    }

    public boolean selects() {
        return selection.count() != null;
    }

    /** Whether the path is nothing but one hop, repeated. */
    boolean isUniform() {
        return segments.size() == 1 && segments.get(0).hops().size() == 1;
    }

    public Set<String> variables() {
        Set<String> variables = new LinkedHashSet<>(List.of(name));
        junctions.forEach(junction -> variables.add(junction.name()));
        for (Segment segment : segments) {
            variables.add(segment.stretch());
            segment.nodes().forEach(node -> variables.add(node.name()));
            segment.hops().forEach(hop -> variables.add(hop.name()));
        }
        return variables;
    }

    /** The variables that its conditions read from the input rows. */
    public Set<String> inputs() {
        Set<String> inputs = Expressions.reads(conditions);
        inputs.addAll(Expressions.reads(pruning));
        inputs.removeAll(variables());
        return inputs;
    }

    public PathGraph with(List<Expression> moreConditions, List<Expression> morePruning) {
        return new PathGraph(
                name,
                junctions,
                segments,
                repeats,
                selection,
                Stream.concat(conditions.stream(), moreConditions.stream()).toList(),
                Stream.concat(pruning.stream(), morePruning.stream()).toList());
    }
}
