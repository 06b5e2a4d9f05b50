package wcoj.procedures.logical;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Opaque;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.Subquery;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Source;
import wcoj.procedures.syntax.Verbatim;

/**
 * The names that are in scope at one place of a text, each with its variable in the plan.
 *
 * @param imported those of {@code all} that a subquery keeps seeing, whatever its {@code WITH}s project
 */
record Names(Map<String, String> all, Map<String, String> imported, Symbols symbols) {
    static Names importing(Map<String, String> imported, Symbols symbols) {
        return new Names(imported, imported, symbols);
    }

    Names plus(Map<String, String> more) {
        Map<String, String> both = new LinkedHashMap<>(all);
        both.putAll(more);
        return new Names(both, imported, symbols);
    }

    /** The scope after a projection. */
    Names only(Map<String, String> projected) {
        return importing(imported, symbols).plus(projected);
    }

    /** A new variable for each name. */
    Map<String, String> declare(Collection<String> names) {
        Map<String, String> declared = new LinkedHashMap<>();
        names.forEach(name -> declared.computeIfAbsent(name, symbols::declare));
        return declared;
    }

    String variableOf(String name) {
        String variable = all.get(name);
        if (variable == null) {
            throw new UnbindableException("only Neo4j knows what " + Source.quote(name) + " stands for");
        }
        return variable;
    }

    /** The names that a text may read. */
    Map<String, String> readBy(Verbatim text) {
        Map<String, String> read = new LinkedHashMap<>(all);
        read.keySet().removeIf(name -> !text.mayRead(name));
        return read;
    }

    List<Expression> resolve(List<Expression> expressions) {
        return expressions.stream().map(this::resolve).toList();
    }

    /** The expression with variables in place of names. */
    Expression resolve(Expression expression) {
        if (expression instanceof Variable name) {
            return new Variable(variableOf(name.name()));
        } else if (expression instanceof Opaque opaque) {
            return new Opaque(opaque.source(), readBy(opaque.source()));
        } else if (expression instanceof Subquery e) {
            return new Subquery(e.kind(), e.body(), (Opaque) resolve(e.whole()));
        }
        List<String> locals = Expressions.locals(expression);
        Names inner = locals.isEmpty() ? this : plus(declare(locals));
        if (expression instanceof ForAll e) {
            return new ForAll(inner.variableOf(e.variable()), resolve(e.list()), inner.resolve(e.predicate()));
        } else if (expression instanceof Comprehension e) {
            return new Comprehension(
                    inner.variableOf(e.variable()),
                    resolve(e.list()),
                    inner.resolve(e.predicate()),
                    inner.resolve(e.value()));
        } else if (expression instanceof Reduce e) {
            return new Reduce(
                    inner.variableOf(e.accumulator()),
                    resolve(e.initial()),
                    inner.variableOf(e.variable()),
                    resolve(e.list()),
                    inner.resolve(e.step()));
        }
        return Expressions.mapOperands(expression, this::resolve);
    }
}
