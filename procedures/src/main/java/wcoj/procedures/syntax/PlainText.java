package wcoj.procedures.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.CountRows;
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
final class PlainText {
    private final Set<String> nodes = new HashSet<>();
    private final Set<String> relationships = new HashSet<>();

    private PlainText() {}

    /** False means only that Neo4j must be asked. */
    static boolean isValid(List<MatchClause> clauses, @Nullable Projection projection) {
        PlainText text = new PlainText();
        return clauses.stream().allMatch(text::declares) && (projection == null || text.isPlain(projection));
    }

    private boolean declares(MatchClause clause) {
        return clause.parts().stream().allMatch(this::declares)
                && clause.conditions().stream().allMatch(condition -> isCondition(condition.expression()));
    }

    private boolean declares(Part part) {
        return part.pathName() == null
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
            return and.operands().stream().allMatch(operand -> isCondition(operand.expression()));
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
        return (isNode(left) && isNode(right) && comparison.operator() == Expression.Operator.NOT_EQUAL)
                || (isProperty(left) && (isProperty(right) || right instanceof Literal || right instanceof Parameter));
    }

    private boolean isPlain(Projection projection) {
        return projection.after() == null
                && projection.order().isEmpty()
                && projection.skip() == null
                && projection.limit() == null
                && projection.items().size() == 1
                && projection.items().get(0).expression() instanceof CountRows;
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
