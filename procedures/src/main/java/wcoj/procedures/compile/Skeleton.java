package wcoj.procedures.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.Length;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Phrase;
import wcoj.procedures.syntax.Source;

/**
 * Several {@code MATCH} clauses as one graph, whose steps may still have variable lengths.
 *
 * @param variables the names of all vertices, steps and routes
 */
public record Skeleton(
        List<Vertex> vertices, List<Step> steps, List<Route> routes, List<Filter> filters, Set<String> variables) {
    private static final int MAX_EXPANSIONS = 256;
    private static final int MAX_LENGTH = 256;

    /** A node variable, with the labels from all places where it stands. */
    public record Vertex(String name, List<LabelExpression> labels) {
        /** As a node pattern in Cypher. */
        public String cypher() {
            String condition = labels.isEmpty() ? "" : ":" + new LabelExpression.Conjunction(labels).cypher();
            return "(" + Source.quote(name) + condition + ")";
        }
    }

    /** A relationship pattern, read from left to right, between two vertices. */
    public record Step(RelationshipPattern relationship, int from, int to, int clause) {
        /** As an arrow in Cypher: the whole step, or else one relationship of it. */
        public String cypher(String name, boolean whole) {
            Length length = whole ? relationship.length() : null;
            String max = length == null || length.max() == Length.UNBOUNDED ? "" : Integer.toString(length.max());
            String star = length == null || length.quantifier() ? "" : "*" + length.min() + ".." + max;
            String quantifier = length != null && length.quantifier() ? "{" + length.min() + "," + max + "}" : "";
            Arrow arrow = relationship.arrow();
            return (arrow == Arrow.LEFT ? "<-" : "-")
                    + detail(name, star)
                    + (arrow == Arrow.RIGHT ? "->" : "-")
                    + quantifier;
        }

        private String detail(String name, String length) {
            LabelExpression types = relationship.types();
            return "[" + Source.quote(name) + (types == null ? "" : ":" + types.cypher()) + length + "]";
        }
    }

    /** A named path: the vertex {@code start}, then the steps from {@code firstStep} up to {@code endStep}. */
    public record Route(String name, int start, int firstStep, int endStep) {}

    /** One conjunct of the conditions of a clause. */
    public record Filter(Phrase phrase, int clause) {
        /** Clauses that apply the filters. Those of two clauses stay apart, as they may write labels differently. */
        public static String cypher(List<Filter> filters) {
            Map<Integer, StringJoiner> clauses = new TreeMap<>();
            for (Filter filter : filters) {
                clauses.computeIfAbsent(filter.clause, clause -> new StringJoiner(") AND (", "WITH * WHERE (", ")\n"))
                        .add(filter.phrase.text());
            }
            return clauses.values().stream().map(StringJoiner::toString).collect(Collectors.joining());
        }

        public static String describe(List<Filter> filters) {
            return filters.stream().map(filter -> filter.phrase.text()).collect(Collectors.joining(" AND "));
        }
    }

    /** Throws {@link NotUnderstoodException} if the clauses do not mean the same when taken as one. */
    public static Skeleton of(List<MatchClause> clauses) {
        Builder builder = new Builder();
        for (int clause = 0; clause < clauses.size(); clause++) {
            builder.add(clauses.get(clause), clause);
        }
        return new Skeleton(
                List.copyOf(builder.vertices.values()),
                builder.steps,
                builder.routes,
                builder.filters,
                builder.variables);
    }

    /** The variables that a filter may depend on. */
    public List<String> variablesOf(Filter filter) {
        return variables.stream().filter(filter.phrase().names()::contains).toList();
    }

    /** Those of the filters that depend on some of these variables and on no other, and are cheap to apply early. */
    public List<Filter> within(List<String> some, List<Filter> filters) {
        return filters.stream()
                .filter(filter -> some.stream().anyMatch(filter.phrase().names()::contains)
                        && some.containsAll(variablesOf(filter))
                        && !filter.phrase().isRandom()
                        && !filter.phrase().isPattern())
                .toList();
    }

    /** The labels that the vertex must have, by its patterns or by a filter. */
    public List<String> requiredLabels(Vertex vertex) {
        List<String> required = new ArrayList<>();
        vertex.labels().forEach(labels -> required.addAll(labels.required()));
        for (Filter filter : filters) {
            if (filter.phrase().expression() instanceof Labeled labeled
                    && labeled.subject().equals(new Variable(vertex.name()))) {
                required.addAll(labeled.labels().required());
            }
        }
        return required;
    }

    /** The labels of the vertices as conditions, and then the filters. */
    List<Filter> allConditions() {
        List<Filter> all = new ArrayList<>();
        for (Vertex vertex : vertices) {
            for (LabelExpression labels : vertex.labels()) {
                String text = Source.quote(vertex.name()) + ":" + labels.cypher();
                Labeled labeled = new Labeled(new Variable(vertex.name()), labels);
                all.add(new Filter(new Phrase(labeled, text, Set.of(vertex.name())), -1));
            }
        }
        all.addAll(filters);
        return all;
    }

    /** Each way to give every step a length. Throws {@link NotUnderstoodException} if there are too many. */
    public List<List<Integer>> expansions() {
        List<List<Integer>> expansions = List.of(List.of());
        long longest = 0;
        for (Step step : steps) {
            int min = step.relationship().minLength();
            int max = step.relationship().maxLength();
            if (max == Length.UNBOUNDED) {
                throw new NotUnderstoodException("a relationship has no upper bound on its length");
            }
            longest += Math.max(1, max);
            if (longest > MAX_LENGTH || (long) expansions.size() * (max - min + 1) > MAX_EXPANSIONS) {
                throw new NotUnderstoodException("the pattern has over " + MAX_EXPANSIONS
                        + " combinations of lengths, or over " + MAX_LENGTH + " relationships");
            }
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> expansion : expansions) {
                for (int length = min; length <= max; length++) {
                    List<Integer> lengths = new ArrayList<>(expansion);
                    lengths.add(length);
                    longer.add(lengths);
                }
            }
            expansions = longer;
        }
        return expansions;
    }

    private static final class Builder {
        final Map<String, Vertex> vertices = new LinkedHashMap<>();
        final List<Step> steps = new ArrayList<>();
        final List<Route> routes = new ArrayList<>();
        final List<Filter> filters = new ArrayList<>();
        final Set<String> variables = new LinkedHashSet<>();
        private final List<String> vertexNames = new ArrayList<>();
        private final Set<String> singleRelationships = new HashSet<>();
        private final Set<String> namesInEarlierFilters = new HashSet<>();

        void add(MatchClause match, int clause) {
            for (Part part : match.parts()) {
                int firstStep = steps.size();
                int start = vertex(part.nodes().get(0));
                int from = start;
                for (int i = 0; i < part.relationships().size(); i++) {
                    RelationshipPattern relationship = part.relationships().get(i);
                    boolean single = relationship.length() == null;
                    if (!single || singleRelationships.add(relationship.name())) {
                        declare(relationship.name());
                    }
                    int to = vertex(part.nodes().get(i + 1));
                    steps.add(new Step(relationship, from, to, clause));
                    from = to;
                }
                if (part.pathName() != null) {
                    declare(part.pathName());
                    routes.add(new Route(part.pathName(), start, firstStep, steps.size()));
                }
            }
            for (Phrase condition : match.conditions()) {
                filters.add(new Filter(condition, clause));
                namesInEarlierFilters.addAll(condition.names());
            }
        }

        private int vertex(NodePattern node) {
            Vertex vertex = vertices.get(node.name());
            if (vertex == null) {
                declare(node.name());
                vertex = new Vertex(node.name(), new ArrayList<>());
                vertices.put(node.name(), vertex);
                vertexNames.add(node.name());
            }
            if (node.labels() != null) {
                vertex.labels().add(node.labels());
            }
            return vertexNames.indexOf(node.name());
        }

        private void declare(String name) {
            // In the earlier filter the name is a local one, which this variable would capture.
            if (!variables.add(name) || namesInEarlierFilters.contains(name)) {
                throw new NotUnderstoodException("the name " + Source.quote(name) + " is used in two ways");
            }
        }
    }
}
