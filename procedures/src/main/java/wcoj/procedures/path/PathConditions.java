package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.path.Constraint.Local;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Parameter;
import wcoj.procedures.syntax.Expressions;

/** Finds out what a condition means for the search of one path, however it is spelt. */
public final class PathConditions {
    private final PathGraph graph;
    private final PathLists lists;

    /** How much of a condition a search can check. */
    public enum Fit {
        /** All of it. */
        EXACT,
        /** All of it, unless its arithmetic fails on some value. */
        EXACT_UNLESS_FAILING,
        /** Something that it implies. */
        IMPLIED,
        NONE
    }

    record Meaning(List<? extends Constraint> constraints, Fit fit) {}

    public PathConditions(PathGraph graph) {
        this.graph = graph;
        this.lists = new PathLists(graph);
    }

    /** The list whose distinct elements the expression counts, or null. */
    public static @Nullable Expression listCountedDistinctly(Expression count) {
        return DistinctNodes.listOf(count);
    }

    public Fit fitOf(Expression condition) {
        return meaningOf(condition).fit();
    }

    PathLists lists() {
        return lists;
    }

    Meaning meaningOf(Expression written) {
        Expression condition = LocalConditions.simplified(written);
        if (Expressions.isRandom(condition)) {
            return new Meaning(List.of(), Fit.NONE);
        }
        Constraint bound = lengthBound(condition);
        List<Constraint> whole = bound != null ? List.of(bound) : new DistinctNodes(graph, lists).of(condition);
        if (whole != null) {
            return new Meaning(whole, Fit.EXACT);
        }
        List<Local> locals = LocalConditions.of(condition, graph, lists);
        Local folded = locals == null ? Orders.ofReduce(condition, lists) : null;
        if (locals == null) {
            return folded == null ? new Meaning(List.of(), Fit.NONE) : new Meaning(List.of(folded), Fit.IMPLIED);
        }
        List<Local> checked = new ArrayList<>();
        boolean mayFail = false;
        for (Local local : locals) {
            Placement placement = new ElementTest(local).placement();
            mayFail |= placement == Placement.PRUNES_JOIN;
            if (placement != Placement.AFTER_JOIN) {
                checked.add(local);
            }
        }
        Fit fit = checked.size() < locals.size() ? Fit.IMPLIED : mayFail ? Fit.EXACT_UNLESS_FAILING : Fit.EXACT;
        return new Meaning(checked, checked.isEmpty() ? Fit.NONE : fit);
    }

    private @Nullable Constraint lengthBound(Expression condition) {
        if (!(condition instanceof Comparison comparison)
                || !comparison.operator().isRelational()
                || comparison.operator() == ComparisonOperator.NOT_EQUAL) {
            return null;
        }
        PathLists.Size left = lists.sizeOf(comparison.left());
        if (left != null && isGiven(comparison.right())) {
            return new Constraint.LengthBound(left, comparison.operator(), comparison.right());
        }
        PathLists.Size right = lists.sizeOf(comparison.right());
        return right != null && isGiven(comparison.left())
                ? new Constraint.LengthBound(right, mirrored(comparison.operator()), comparison.left())
                : null;
    }

    private static boolean isGiven(Expression value) {
        return value instanceof Literal || value instanceof Parameter;
    }

    private static ComparisonOperator mirrored(ComparisonOperator operator) {
        return switch (operator) {
            case LESS -> ComparisonOperator.GREATER;
            case LESS_OR_EQUAL -> ComparisonOperator.GREATER_OR_EQUAL;
            case GREATER -> ComparisonOperator.LESS;
            case GREATER_OR_EQUAL -> ComparisonOperator.LESS_OR_EQUAL;
            default -> operator;
        };
    }
}
