package wcoj.procedures.pattern;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.Length;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.Printer;

/**
 * Several {@code MATCH} clauses as one graph, whose steps may still have variable lengths.
 *
 * @param variables the names of all vertices, steps and paths
 */
public record QueryGraph(
        List<Vertex> vertices, List<Step> steps, List<Chain> chains, List<Conjunct> conditions, Set<String> variables) {
    private static final int MAX_EXPANSIONS = 256;
    private static final int MAX_LENGTH = 256;

    /** A node variable, with the labels from all places where it stands. */
    public record Vertex(String name, List<LabelExpression> labels) {
        /** As a node pattern in Cypher. */
        public String cypher(Printer printer) {
            LabelExpression all = labels.size() == 1 ? labels.get(0) : new LabelExpression.Conjunction(labels);
            return "(" + printer.variable(name) + (labels.isEmpty() ? "" : ":" + all.cypher()) + ")";
        }
    }

    /**
     * A relationship pattern or a quantified group, read from left to right, between two vertices.
     *
     * @param repeatable whether its clause lets relationships repeat
     */
    public record Step(RelationshipPattern relationship, int from, int to, int clause, boolean repeatable) {
        public Step between(int otherFrom, int otherTo) {
            return new Step(relationship, otherFrom, otherTo, clause, repeatable);
        }

        Step inClause(int other) {
            return new Step(relationship, from, to, other, repeatable);
        }

        public String name() {
            return relationship.name();
        }

        /** Whether it is one relationship, and its variable no list. */
        public boolean isSingle() {
            return relationship.length() == null;
        }

        /** As an arrow in Cypher: the whole step, or else one relationship of it. The variable must be quoted. */
        public String cypher(String variable, boolean whole) {
            Length length = whole ? relationship.length() : null;
            String max = length == null || length.max() == Length.UNBOUNDED ? "" : Integer.toString(length.max());
            String star = length == null || length.quantifier() ? "" : "*" + length.min() + ".." + max;
            String quantifier = length != null && length.quantifier() ? "{" + length.min() + "," + max + "}" : "";
            LabelExpression types = relationship.types();
            String detail = "[" + variable + (types == null ? "" : ":" + types.cypher()) + star + "]";
            Arrow arrow = relationship.arrow();
            return (arrow == Arrow.LEFT ? "<-" : "-") + detail + (arrow == Arrow.RIGHT ? "->" : "-") + quantifier;
        }
    }

    /**
     * A part of the text that has a name, a step of variable length or a selection: the vertex {@code start}, then the steps
     * from {@code firstStep} up to {@code endStep}.
     *
     * @param name null if nothing can read the path
     */
    public record Chain(
            @Nullable String name, int start, int firstStep, int endStep, MatchClause.Selection selection) {}

    /** Where a condition may be evaluated, given that it can fail on rows which Neo4j would never give it. */
    public enum Role {
        /** Its clause binds all that it reads, so Neo4j too may evaluate it on any node. */
        OWN,
        /** Neo4j evaluates it only on what earlier clauses let through. */
        GUARDED,
        /** A filter further on decides. The join only drops what is surely false. */
        PRUNING
    }

    /** One operand of the outer {@code AND}s of a clause's conditions. */
    public record Conjunct(Expression expression, int clause, Role role) {
        /** One expression for each clause, in order. Cypher forgives an error in one conjunct if another is false. */
        public static List<Expression> byClause(List<Conjunct> conjuncts) {
            Map<Integer, List<Expression>> clauses = new TreeMap<>();
            for (Conjunct conjunct : conjuncts) {
                clauses.computeIfAbsent(conjunct.clause, clause -> new ArrayList<>())
                        .add(conjunct.expression);
            }
            return clauses.values().stream().map(Expressions::allOf).toList();
        }

        /** Clauses that apply the conjuncts. */
        public static String cypher(List<Conjunct> conjuncts, Printer printer) {
            return byClause(conjuncts).stream()
                    .map(condition -> "WITH * WHERE " + printer.print(condition) + "\n")
                    .collect(Collectors.joining());
        }

        public static String describe(List<Conjunct> conjuncts) {
            return Printer.READABLE.print(Expressions.allOf(
                    conjuncts.stream().map(Conjunct::expression).toList()));
        }
    }

    /** Null if a name stands for two things, as that of a list does when it comes twice. */
    public static @Nullable QueryGraph of(List<MatchClause> clauses) {
        QueryGraphBuilder builder = new QueryGraphBuilder();
        clauses.forEach(builder::add);
        return builder.build();
    }

    /** This graph and one that is matched after it, as one. Null if a name would stand for two things. */
    public @Nullable QueryGraph followedBy(QueryGraph later) {
        QueryGraphBuilder builder = new QueryGraphBuilder();
        builder.add(this);
        builder.add(later);
        return builder.build();
    }

    public QueryGraph with(List<Conjunct> others) {
        return new QueryGraph(vertices, steps, chains, others, variables);
    }

    /** With more vertices, which no step touches. */
    public QueryGraph plusVertices(Collection<String> names) {
        List<Vertex> more = new ArrayList<>(vertices);
        names.forEach(name -> more.add(new Vertex(name, List.of())));
        Set<String> all = new LinkedHashSet<>(variables);
        all.addAll(names);
        return new QueryGraph(more, steps, chains, conditions, all);
    }

    /** With more conditions, which hold after all of its clauses. */
    public QueryGraph filteredBy(Collection<Expression> more, Role role) {
        int clause = clauseCount();
        List<Conjunct> all = new ArrayList<>(conditions);
        more.forEach(expression -> all.add(new Conjunct(expression, clause, role)));
        return with(all);
    }

    int clauseCount() {
        return 1
                + IntStream.concat(
                                steps.stream().mapToInt(Step::clause),
                                conditions.stream().mapToInt(Conjunct::clause))
                        .max()
                        .orElse(0);
    }

    /** The variables that stand for whole paths. */
    public List<String> paths() {
        return chains.stream().map(Chain::name).filter(Objects::nonNull).toList();
    }

    /** Whether it has only what a join, given a length for each step, can match. */
    public boolean isPlain() {
        return steps.stream().allMatch(step -> step.relationship().group() == null)
                && chains.stream().allMatch(chain -> chain.selection().equals(MatchClause.Selection.EVERY_PATH));
    }

    public boolean isVertex(String variable) {
        return vertices.stream().anyMatch(vertex -> vertex.name().equals(variable));
    }

    /** The variables that its conditions read from the input rows, and that are no part of the graph. */
    public Set<String> inputs() {
        Set<String> inputs = new LinkedHashSet<>();
        conditions.forEach(conjunct -> inputs.addAll(Expressions.reads(conjunct.expression())));
        inputs.removeAll(variables);
        return inputs;
    }

    /** Those of the conjuncts that read some of these variables and no other, and that may be applied before the join. */
    public static List<Conjunct> within(List<String> some, List<Conjunct> conjuncts) {
        return conjuncts.stream()
                .filter(conjunct -> {
                    Expression condition = conjunct.expression();
                    Set<String> read = Expressions.reads(condition);
                    return !read.isEmpty()
                            && some.containsAll(read)
                            && conjunct.role() == Role.OWN
                            && !Expressions.isRandom(condition)
                            && !Expressions.mayMatch(condition);
                })
                .toList();
    }

    /** The labels that the vertex must have, by its patterns or by a condition. */
    public List<String> requiredLabels(Vertex vertex) {
        List<String> required = new ArrayList<>();
        vertex.labels().forEach(labels -> required.addAll(labels.required()));
        for (Conjunct conjunct : conditions) {
            if (conjunct.expression() instanceof Labeled labeled
                    && labeled.subject().equals(new Variable(vertex.name()))) {
                required.addAll(labeled.labels().required());
            }
        }
        return required;
    }

    /** The labels of the vertices as conditions, and then the others. */
    public List<Conjunct> allConditions() {
        List<Conjunct> all = new ArrayList<>();
        for (Vertex vertex : vertices) {
            for (LabelExpression labels : vertex.labels()) {
                all.add(new Conjunct(new Labeled(new Variable(vertex.name()), labels), -1, Role.OWN));
            }
        }
        all.addAll(conditions);
        return all;
    }

    /** Why the lengths cannot be listed by {@link #choicesOfLengths}, or null. */
    public @Nullable String whyNotExpandable() {
        if (!isPlain()) {
            return "the pattern has a quantified group, a path mode or a selector such as shortestPath";
        }
        long choices = 1;
        long longest = 0;
        for (Step step : steps) {
            int max = step.relationship().maxLength();
            if (max == Length.UNBOUNDED) {
                return "a relationship has no upper bound on its length";
            }
            longest += Math.max(1, max);
            choices *= Math.max(1, max - step.relationship().minLength() + 1);
            if (longest > MAX_LENGTH || choices > MAX_EXPANSIONS) {
                return "the pattern has over " + MAX_EXPANSIONS + " combinations of lengths, or over " + MAX_LENGTH
                        + " relationships";
            }
        }
        return null;
    }

    /** Why the index cannot match it, or null. */
    public @Nullable String whyNotJoinable() {
        String reason = whyNotExpandable();
        if (reason != null) {
            return reason;
        }
        List<Integer> longest =
                steps.stream().map(step -> step.relationship().maxLength()).toList();
        return new Expansion(this, longest).fits()
                ? null
                : "the pattern has over " + Pattern.MAX_NODES + " node variables or " + Pattern.MAX_EDGES
                        + " relationships";
    }

    /** Each way to give every step a length. */
    public List<List<Integer>> choicesOfLengths() {
        List<List<Integer>> choices = List.of(List.of());
        for (Step step : steps) {
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> choice : choices) {
                for (int length = step.relationship().minLength();
                        length <= step.relationship().maxLength();
                        length++) {
                    List<Integer> lengths = new ArrayList<>(choice);
                    lengths.add(length);
                    longer.add(lengths);
                }
            }
            choices = longer;
        }
        return choices;
    }
}
