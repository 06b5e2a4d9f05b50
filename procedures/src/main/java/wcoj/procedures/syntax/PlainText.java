package wcoj.procedures.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Parameter;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.LabelExpression.Conjunction;
import wcoj.procedures.syntax.LabelExpression.Disjunction;
import wcoj.procedures.syntax.LabelExpression.Name;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;

/**
 * Recognises a few forms that are valid in every version of Cypher, with parameters of any type. Neo4j can only judge
 * a text by planning it, which for a dense pattern takes longer than the join.
 */
public final class PlainText {
    private final Set<String> nodes = new HashSet<>();
    private final Set<String> relationships = new HashSet<>();

    private PlainText() {}

    /**
     * False means only that Neo4j must be asked.
     *
     * @param ownClauses how many of the last clauses we wrote ourselves. With none, the text must end in a count
     */
    public static boolean isValid(Syntax syntax, int ownClauses) {
        List<Clause> clauses = syntax.query().branches().get(0).clauses();
        return syntax.isUsual()
                && syntax.query().branches().size() == 1
                && clauses.size() == 1 + Math.max(1, ownClauses)
                && clauses.get(0) instanceof Clause.Match match
                && !match.optional()
                && match.clauses().stream().allMatch(new PlainText()::declares)
                && clauses.get(clauses.size() - 1) instanceof Clause.Projection last
                && (ownClauses > 0 || isCount(last));
    }

    private boolean declares(MatchClause clause) {
        return clause.unsupported() == null
                && clause.parts().stream().allMatch(this::declares)
                && clause.conditions().stream().allMatch(this::isCondition);
    }

    private boolean declares(Part part) {
        return part.pathName() == null
                && part.selection().equals(MatchClause.Selection.EVERY_PATH)
                && part.nodes().stream().allMatch(this::declares)
                && part.relationships().stream().allMatch(this::declares);
    }

    private boolean declares(NodePattern node) {
        nodes.add(node.name());
        return !relationships.contains(node.name())
                && (node.labels() instanceof Conjunction all ? areNames(all.operands()) : isNameOrNone(node.labels()));
    }

    private boolean declares(RelationshipPattern relationship) {
        LabelExpression types = relationship.types();
        return !nodes.contains(relationship.name())
                && relationships.add(relationship.name())
                && relationship.length() == null
                && (types instanceof Disjunction any ? areNames(any.operands()) : isNameOrNone(types));
    }

    private static boolean areNames(List<LabelExpression> operands) {
        return operands.stream().allMatch(Name.class::isInstance);
    }

    private static boolean isNameOrNone(@Nullable LabelExpression labels) {
        return labels == null || labels instanceof Name;
    }

    private boolean isCondition(Expression expression) {
        if (expression instanceof And and) {
            return and.operands().stream().allMatch(this::isCondition);
        }
        if (expression instanceof Or or) {
            return or.operands().stream().allMatch(this::isCondition);
        }
        if (expression instanceof Not not) {
            return isCondition(not.operand());
        }
        if (!(expression instanceof Comparison comparison)
                || !comparison.operator().isRelational()) {
            return false;
        }
        Expression left = comparison.left();
        Expression right = comparison.right();
        return (isNode(left) && isNode(right) && comparison.operator() == Expression.ComparisonOperator.NOT_EQUAL)
                || (isProperty(left) && (isProperty(right) || isLiteral(right) || right instanceof Parameter));
    }

    private static boolean isCount(Clause.Projection projection) {
        return !projection.star()
                && projection.order().isEmpty()
                && projection.skip() == null
                && projection.limit() == null
                && projection.items().size() == 1
                && projection.items().get(0).expression().equals(Expression.Aggregation.COUNT_ROWS);
    }

    private static boolean isLiteral(Expression expression) {
        return expression instanceof Literal
                || (expression instanceof Expression.ListOf list
                        && list.elements().stream().allMatch(PlainText::isLiteral));
    }

    private boolean isNode(Expression expression) {
        return expression instanceof Variable variable && nodes.contains(variable.name());
    }

    private boolean isProperty(Expression expression) {
        return expression instanceof Property property
                && property.subject() instanceof Variable variable
                && (nodes.contains(variable.name()) || relationships.contains(variable.name()));
    }
}
