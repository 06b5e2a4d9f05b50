package wcoj.procedures.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.Values;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.PatternBuilder;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Expansion.Hop;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.Query;

/**
 * Builds the pattern of one expansion.
 *
 * <p>Cypher's logic has three values and core's has two. So we never ask for an expression's value, only whether it is
 * true or whether it is false: {@code NOT (x AND y)} is true if x is false or y is false.
 */
final class BranchBuilder {
    /** A subquery with a longer step is left to a search for paths, which visits a node once where a join lists paths. */
    private static final int LONGEST_NESTED = 3;

    private final Expansion expansion;
    private final Vocabulary vocabulary;
    private final List<Check> checks = new ArrayList<>();
    private final Map<List<Object>, Integer> kinds = new HashMap<>();
    private final PatternBuilder outermost = new PatternBuilder();

    /** The pattern whose conditions are being translated. */
    private PatternBuilder current = outermost;

    private Types types = Types.of();
    private int stepsLeft;
    private String text = "";
    private boolean exact;

    /** Quantifiers and nested lengths are unrolled, and multiply. Conditions past {@code steps} expressions stay out. */
    BranchBuilder(Expansion expansion, MatchMode mode, Vocabulary vocabulary, int steps) {
        this.stepsLeft = steps;
        this.expansion = expansion;
        this.vocabulary = vocabulary;
        addVariables(expansion, mode == MatchMode.REPEATABLE_ELEMENTS);
        for (int second = 1; mode == MatchMode.DIFFERENT_NODES && second < expansion.nodeCount(); second++) {
            for (int first = 0; first < second; first++) {
                outermost.require(new Condition.Not(PatternBuilder.sameNode(first, second)));
            }
        }
    }

    /** Puts as much of the condition into the join as it can. The {@code text} is shown in plans. */
    Placement add(Expression condition, String text) {
        int checksBefore = checks.size();
        this.text = text;
        exact = true;
        try {
            outermost.require(is(true, condition, expansion.scope()));
            return exact ? Placement.DECIDED_IN_JOIN : Placement.PRUNES_JOIN;
        } catch (NotInJoinException e) {
            checks.subList(checksBefore, checks.size()).clear();
            current = outermost;
            return Placement.AFTER_JOIN;
        }
    }

    Branch branch() {
        return new Branch(expansion, outermost.build(), checks, types);
    }

    private Condition is(boolean value, Expression expression, Scope scope) {
        if (--stepsLeft < 0) {
            throw new NotInJoinException();
        }
        if (expression instanceof Expression.Not not) {
            return is(!value, not.operand(), scope);
        }
        if (expression instanceof Expression.And and) {
            return combine(value, and.operands().stream().map(operand -> is(value, operand, scope)));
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
            if (operand instanceof Element) {
                return constant(!value);
            }
            if (operand.all().noneMatch(Term.Calculation.class::isInstance)) {
                return test(new Check.IsNull(operand, value));
            }
        } else if (expression instanceof Expression.Labeled labeled) {
            Element subject = Scope.element(scope.resolve(labeled.subject()));
            if (subject.entity() == Entity.NODE) {
                return hasLabels(value, subject.variable(), labeled.labels());
            }
        } else if (expression instanceof Expression.Subquery subquery
                && subquery.kind() == Expression.SubqueryKind.EXISTS) {
            return exists(value, graphOf(subquery.body()), scope.inside(subquery.whole()));
        } else if (expression instanceof Expression.Literal literal
                && (literal.value() instanceof BooleanValue || literal.equals(Expression.NULL))) {
            return constant(Values.booleanValue(value).equals(literal.value()));
        } else if (expression instanceof Expression.Property
                || expression instanceof Expression.Case
                || expression instanceof Expression.Call) {
            // The negation fails on anything but a boolean or null, and Neo4j then judges the value.
            return compare(
                    value,
                    new Comparison(ComparisonOperator.EQUAL, new Expression.Not(expression), Expression.FALSE),
                    scope);
        }
        throw new NotInJoinException();
    }

    private Condition compare(boolean value, Comparison comparison, Scope scope) {
        ComparisonOperator operator = comparison.operator();
        Term left = scope.resolve(comparison.left());
        Term right = scope.resolve(comparison.right());
        boolean equality = operator == ComparisonOperator.EQUAL || operator == ComparisonOperator.NOT_EQUAL;
        boolean same = value == (operator == ComparisonOperator.EQUAL);
        if (equality && left instanceof Element x && right instanceof Element y && x.entity() == y.entity()) {
            return same(same, x, y);
        }
        if (equality
                && left instanceof Term.IdOf x
                && right instanceof Term.IdOf y
                && x.element().entity() == y.element().entity()) {
            return same(same, x.element(), y.element());
        }
        Check check = new Check.Comparison(operator, left, right, value);
        exact &= check.terms().noneMatch(Term.Calculation.class::isInstance);
        return test(check);
    }

    private static Condition same(boolean value, Element x, Element y) {
        if (x.equals(y)) {
            return constant(value);
        }
        return holds(
                value,
                x.entity() == Entity.NODE
                        ? PatternBuilder.sameNode(x.variable(), y.variable())
                        : PatternBuilder.sameEdge(x.variable(), y.variable()));
    }

    private Condition test(Check check) {
        Variables variables = check.terms().map(Term::variables).reduce(Variables.NONE, Variables::plus);
        double share = check.expected() ? check.shareTrue() : 1 - check.shareTrue();
        checks.add(check);
        boolean readsOne = Integer.bitCount(variables.nodes()) + Long.bitCount(variables.edges()) == 1;
        Meaning meaning = readsOne
                ? new Meaning.Filter(kinds.computeIfAbsent(check.form(), form -> kinds.size()))
                : Meaning.OPAQUE;
        return new Condition.Test(checks.size() - 1, variables, share, text, meaning);
    }

    private Condition hasLabels(boolean value, int node, LabelExpression labels) {
        if (labels instanceof LabelExpression.Name name) {
            return holds(value, new Condition.HasLabel(node, vocabulary.label(name.name())));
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
        throw new NotInJoinException();
    }

    private static QueryGraph graphOf(Query subquery) {
        List<MatchClause> clauses = subquery.onlyMatches();
        QueryGraph graph = clauses == null || clauses.stream().anyMatch(clause -> clause.unsupported() != null)
                ? null
                : QueryGraph.of(clauses);
        if (graph == null
                || graph.whyNotExpandable() != null
                || graph.steps().stream().anyMatch(step -> step.relationship().maxLength() > LONGEST_NESTED)) {
            throw new NotInJoinException();
        }
        return graph;
    }

    private Condition exists(boolean value, QueryGraph graph, Scope outer) {
        boolean exactBefore = exact;
        PatternBuilder enclosing = current;
        exact = true;
        List<Condition> alternatives = new ArrayList<>();
        for (List<Integer> lengths : graph.choicesOfLengths()) {
            Expansion nested = new Expansion(graph, lengths, outer);
            if (nested.mergesVertices() || !nested.fits() || --stepsLeft < 0) {
                throw new NotInJoinException();
            }
            PatternBuilder inner = enclosing.nested();
            current = inner;
            addVariables(nested, false);
            for (Conjunct conjunct : graph.allConditions()) {
                inner.require(is(true, conjunct.expression(), nested.scope()));
            }
            alternatives.add(holds(value, inner.exists()));
        }
        // A test that passes too much would, under a negation, let too little through.
        if (!exact) {
            throw new NotInJoinException();
        }
        exact = exactBefore;
        current = enclosing;
        return combine(!value, alternatives.stream());
    }

    /** A relationship variable that stands in two places becomes two edge variables, and a condition on them. */
    private void addVariables(Expansion owner, boolean repeatable) {
        owner.nodeNames().forEach(current::addNode);
        for (Hop hop : owner.hops()) {
            RelationshipPattern relationship = hop.step().relationship();
            Types accepted = relationship.types() == null ? Types.ANY : vocabulary.types(relationship.types());
            types = types.or(accepted);
            boolean backwards = relationship.arrow() == Arrow.LEFT;
            int edge = current.addEdge(new Edge(
                    hop.name(),
                    backwards ? hop.to() : hop.from(),
                    backwards ? hop.from() : hop.to(),
                    relationship.arrow() == Arrow.NONE ? Edge.Orientation.UNDIRECTED : Edge.Orientation.DIRECTED,
                    accepted,
                    repeatable || hop.step().repeatable()
                            ? Edge.REPEATABLE
                            : hop.step().clause()));
            if (hop.step().isSingle()) {
                Element named = Scope.element(owner.resolve(relationship.name()));
                current.require(PatternBuilder.sameEdge(named.variable(), edge));
            }
        }
    }

    private static Condition constant(boolean value) {
        return combine(value, Stream.empty());
    }

    private static Condition combine(boolean all, Stream<Condition> operands) {
        return all ? PatternBuilder.allOf(operands.toList()) : PatternBuilder.anyOf(operands.toList());
    }

    private static Condition holds(boolean value, Condition twoValued) {
        return value ? twoValued : new Condition.Not(twoValued);
    }
}
