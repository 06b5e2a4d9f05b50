package wcoj.procedures.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.Values;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Condition.AllOf;
import wcoj.core.pattern.Condition.AnyOf;
import wcoj.core.pattern.Condition.HasLabel;
import wcoj.core.pattern.Condition.SameEdge;
import wcoj.core.pattern.Condition.SameNode;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Edge.Orientation;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.compile.Layout.Hop;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Term.Element;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Operator;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.NotUnderstoodException;

/**
 * Builds the pattern of one layout.
 *
 * <p>Cypher's logic has three values and core's has two. So we never ask for an expression's value, only whether it is
 * true or whether it is false: {@code NOT (x AND y)} is true if x is false or y is false.
 */
final class BranchBuilder {

    private final Layout layout;
    private final Vocabulary vocabulary;
    private final Caller caller;
    private final List<Check> checks = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>();
    private Types types = Types.of();
    private int stepsLeft;
    private String text = "";
    private boolean exact;

    /** Quantifiers and nested lengths are unrolled, and multiply. Filters past {@code steps} expressions stay out. */
    BranchBuilder(Layout layout, Vocabulary vocabulary, Caller caller, int steps) {
        this.stepsLeft = steps;
        this.layout = layout;
        this.vocabulary = vocabulary;
        this.caller = caller;
    }

    /** Puts as much of the filter into the join as it can. Returns false if Neo4j must still evaluate it. */
    boolean add(Expression filter, String text) {
        int checksBefore = checks.size();
        this.text = text;
        exact = true;

        try {
            conditions.add(is(true, filter, layout.scope()));
            return exact;
        } catch (NotUnderstoodException e) {
            checks.subList(checksBefore, checks.size()).clear();
            return false;
        }
    }

    Branch branch(MatchMode mode) {
        List<Edge> edges = edges(layout, 0, mode == MatchMode.REPEATABLE_ELEMENTS, conditions);
        for (int second = 1; mode == MatchMode.DIFFERENT_NODES && second < layout.nodeCount(); second++) {
            for (int first = 0; first < second; first++) {
                conditions.add(new Condition.Not(new SameNode(first, second)));
            }
        }
        List<Condition> flat = new ArrayList<>(conjuncts(conditions).distinct().toList());
        List<Node> nodes = takeLabels(layout, 0, flat);
        return new Branch(layout, new Pattern(nodes, edges, flat), checks, types);
    }

    private Condition is(boolean value, Expression expression, Scope scope) {
        if (--stepsLeft < 0) {
            throw Scope.unsupported();
        }
        if (expression instanceof Expression.Not not) {
            return is(!value, not.operand(), scope);
        }
        if (expression instanceof Expression.And and) {
            return combine(value, and.operands().stream().map(operand -> is(value, operand.expression(), scope)));
        }
        if (expression instanceof Expression.Or or) {
            return combine(!value, or.operands().stream().map(operand -> is(value, operand, scope)));
        }
        if (expression instanceof Expression.ForAll all) {
            return combine(
                    value,
                    Scope.list(scope.resolve(all.list())).stream()
                            .map(element -> is(value, all.predicate(), scope.with(all.variable(), element))));
        }
        if (expression instanceof Comparison comparison) {
            return compare(value, comparison, scope);
        }
        if (expression instanceof Expression.IsNull isNull) {
            Term operand = scope.resolve(isNull.operand());
            if (operand.all().noneMatch(Term.Calculation.class::isInstance)) {
                return test(new Check.IsNull(operand, value));
            }
        } else if (expression instanceof Expression.Labeled labeled) {
            Element subject = Scope.element(scope.resolve(labeled.subject()));
            if (subject.entity() == Entity.NODE) {
                return hasLabels(value, subject.variable(), labeled.labels());
            }
        } else if (expression instanceof Expression.Exists exists) {
            return exists(value, Skeleton.of(exists.clauses()), scope);
        } else if (expression instanceof Expression.Literal literal
                && (literal.value() instanceof BooleanValue || Values.NO_VALUE.equals(literal.value()))) {
            return combine(Values.booleanValue(value).equals(literal.value()), Stream.empty());
        }
        throw Scope.unsupported();
    }

    private Condition compare(boolean value, Comparison comparison, Scope scope) {
        Operator operator = comparison.operator();
        Term left = scope.resolve(comparison.left());
        Term right = scope.resolve(comparison.right());
        boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
        if (equality && left instanceof Element x && right instanceof Element y && x.entity() == y.entity()) {
            return same(value == (operator == Operator.EQUAL), x, y);
        }
        if (equality
                && left instanceof Term.IdOf x
                && right instanceof Term.IdOf y
                && x.element().entity() == y.element().entity()) {
            return same(value == (operator == Operator.EQUAL), x.element(), y.element());
        }
        Check check = new Check.Comparison(operator, left, right, value);
        exact &= check.terms().noneMatch(Term.Calculation.class::isInstance);
        return test(check);
    }

    private static Condition same(boolean value, Element x, Element y) {
        int first = Math.min(x.variable(), y.variable());
        int second = Math.max(x.variable(), y.variable());
        if (first == second) {
            return combine(value, Stream.empty());
        }
        return holds(value, x.entity() == Entity.NODE ? new SameNode(first, second) : new SameEdge(first, second));
    }

    private Condition test(Check check) {
        Variables variables = check.terms().map(Term::variables).reduce(Variables.NONE, Variables::plus);
        double share = check.expected() ? check.shareTrue() : 1 - check.shareTrue();
        checks.add(check);
        return new Condition.Test(checks.size() - 1, variables, share, text);
    }

    private Condition hasLabels(boolean value, int node, LabelExpression labels) {
        if (labels instanceof LabelExpression.Name name) {
            return holds(value, new HasLabel(node, vocabulary.label(name.name(), caller)));
        }
        if (labels instanceof LabelExpression.Negation not) {
            return hasLabels(!value, node, not.operand());
        }
        if (labels instanceof LabelExpression.Conjunction all) {
            return combine(value, all.operands().stream().map(operand -> hasLabels(value, node, operand)));
        }
        if (labels instanceof LabelExpression.Disjunction any) {
            return combine(!value, any.operands().stream().map(operand -> hasLabels(value, node, operand)));
        }
        throw Scope.unsupported();
    }

    private Condition exists(boolean value, Skeleton skeleton, Scope outer) {
        boolean exactBefore = exact;
        exact = true;
        List<Condition> alternatives = new ArrayList<>();
        for (List<Integer> lengths : skeleton.expansions()) {
            Layout nested = new Layout(skeleton, lengths, outer);
            if (nested.mergesVertices() || !fits(nested) || --stepsLeft < 0) {
                throw Scope.unsupported();
            }
            List<Condition> inner = new ArrayList<>();
            List<Edge> edges = edges(nested, outer.edges(), false, inner);
            for (Filter filter : skeleton.allConditions()) {
                inner.add(is(true, filter.phrase().expression(), nested.scope()));
            }
            List<Condition> flat = new ArrayList<>(conjuncts(inner).toList());
            List<Node> nodes = takeLabels(nested, outer.nodes(), flat);
            alternatives.add(holds(value, new Condition.Exists(outer.nodes(), outer.edges(), nodes, edges, flat)));
        }
        // A test that passes too much would, under a negation, let too little through.
        if (!exact) {
            throw Scope.unsupported();
        }
        exact = exactBefore;
        return combine(!value, alternatives.stream());
    }

    static boolean fits(Layout layout) {
        return layout.nodeCount() <= Pattern.MAX_NODES && layout.edgeCount() <= Pattern.MAX_EDGES;
    }

    /** A relationship variable that stands in two places becomes two edge variables, and a condition on them. */
    private List<Edge> edges(Layout owner, int firstEdge, boolean repeatable, List<Condition> repeats) {
        List<Edge> edges = new ArrayList<>();
        for (Hop hop : owner.hops()) {
            RelationshipPattern relationship = hop.step().relationship();
            Types accepted = relationship.types() == null ? Types.ANY : vocabulary.types(relationship.types(), caller);
            types = types.or(accepted);
            if (relationship.length() == null) {
                Element named = Scope.element(owner.resolve(new Expression.Variable(relationship.name())));
                repeats.add(same(true, named, new Element(Entity.RELATIONSHIP, firstEdge + edges.size())));
            }
            boolean backwards = relationship.arrow() == Arrow.LEFT;
            edges.add(new Edge(
                    hop.name(),
                    backwards ? hop.to() : hop.from(),
                    backwards ? hop.from() : hop.to(),
                    relationship.arrow() == Arrow.NONE ? Orientation.UNDIRECTED : Orientation.DIRECTED,
                    accepted,
                    repeatable ? Edge.REPEATABLE : hop.step().clause()));
        }
        return edges;
    }

    /** Moves the labels that the layout's own nodes must have from the conditions to the nodes. */
    private static List<Node> takeLabels(Layout owner, int firstNode, List<Condition> from) {
        List<Node> nodes = new ArrayList<>();
        for (String name : owner.nodeNames()) {
            int node = firstNode + nodes.size();
            Set<Integer> labels = new HashSet<>();
            for (Condition condition : List.copyOf(from)) {
                if (condition instanceof HasLabel has && has.node() == node) {
                    labels.add(has.label());
                    from.remove(condition);
                }
            }
            nodes.add(new Node(name, labels));
        }
        return nodes;
    }

    private static Stream<Condition> conjuncts(List<Condition> conditions) {
        return conditions.stream()
                .flatMap(
                        condition -> condition instanceof AllOf all ? conjuncts(all.operands()) : Stream.of(condition));
    }

    private static Condition combine(boolean all, Stream<Condition> operands) {
        List<Condition> list = operands.toList();
        return list.size() == 1 ? list.get(0) : all ? new AllOf(list) : new AnyOf(list);
    }

    private static Condition holds(boolean value, Condition twoValued) {
        return value ? twoValued : new Condition.Not(twoValued);
    }
}
