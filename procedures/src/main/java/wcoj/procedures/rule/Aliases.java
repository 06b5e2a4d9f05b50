package wcoj.procedures.rule;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Template;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Functions;

/** Sees through the variables that a projection defines. */
final class Aliases {
    private Aliases() {}

    /** The expression in terms of the projection's input, or null if it reads a value that cannot be computed twice. */
    static @Nullable Expression inline(Expression expression, Plan.Project project) {
        Map<String, Expression> items = project.items();
        Expression inlined = Expressions.replace(
                expression, part -> part instanceof Variable variable ? definition(variable, items) : null);
        boolean loses = Expressions.contains(
                inlined,
                part -> part instanceof Template template
                        && template.takesVariable()
                        && !(template.operands().get(0) instanceof Variable));
        return project.mayAggregate() || loses || !Collections.disjoint(Expressions.reads(inlined), items.keySet())
                ? null
                : inlined;
    }

    private static @Nullable Expression definition(Variable variable, Map<String, Expression> items) {
        Expression definition = items.get(variable.name());
        return definition == null || !isSmallAndSteady(definition) ? null : definition;
    }

    /** An alias may be read twice by the next, so the size would double with each {@code WITH}. */
    private static boolean isSmallAndSteady(Expression expression) {
        return size(expression) <= 64
                && !Expressions.isRandom(expression)
                && !Expressions.contains(expression, Functions::mayAggregate);
    }

    private static int size(Expression expression) {
        return 1
                + Expressions.operands(expression).stream()
                        .mapToInt(Aliases::size)
                        .sum();
    }
}
