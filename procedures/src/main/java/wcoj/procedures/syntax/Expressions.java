package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Case;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.ListOf;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Negative;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Opaque;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.Subquery;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expression.Template;
import wcoj.procedures.syntax.Expression.Variable;

/** Walks and rewrites of {@link Expression}s. */
public final class Expressions {
    private Expressions() {}

    /** The same form, with each of its direct operands replaced. */
    public static Expression mapOperands(Expression expression, UnaryOperator<Expression> f) {
        if (expression instanceof Property e) {
            return new Property(f.apply(e.subject()), e.key());
        } else if (expression instanceof Subscript e) {
            return new Subscript(f.apply(e.container()), f.apply(e.index()));
        } else if (expression instanceof Expression.Sublist e) {
            return new Expression.Sublist(
                    f.apply(e.list()),
                    e.from() == null ? null : f.apply(e.from()),
                    e.to() == null ? null : f.apply(e.to()));
        } else if (expression instanceof Expression.Single e) {
            return new Expression.Single(f.apply(e.truths()));
        } else if (expression instanceof ListOf e) {
            return new ListOf(map(e.elements(), f));
        } else if (expression instanceof Call e) {
            return new Call(e.written(), e.distinct(), map(e.arguments(), f));
        } else if (expression instanceof Aggregation e) {
            return new Aggregation(e.function(), e.distinct(), f.apply(e.operand()));
        } else if (expression instanceof Arithmetic e) {
            return new Arithmetic(e.operator(), f.apply(e.left()), f.apply(e.right()));
        } else if (expression instanceof Negative e) {
            return new Negative(f.apply(e.operand()));
        } else if (expression instanceof Comparison e) {
            return new Comparison(e.operator(), f.apply(e.left()), f.apply(e.right()));
        } else if (expression instanceof IsNull e) {
            return new IsNull(f.apply(e.operand()));
        } else if (expression instanceof Labeled e) {
            return new Labeled(f.apply(e.subject()), e.labels());
        } else if (expression instanceof Not e) {
            return new Not(f.apply(e.operand()));
        } else if (expression instanceof And e) {
            return new And(map(e.operands(), f));
        } else if (expression instanceof Or e) {
            return new Or(map(e.operands(), f));
        } else if (expression instanceof Case e) {
            return new Case(map(e.conditions(), f), map(e.values(), f));
        } else if (expression instanceof ForAll e) {
            return new ForAll(e.variable(), f.apply(e.list()), f.apply(e.predicate()));
        } else if (expression instanceof Comprehension e) {
            return new Comprehension(e.variable(), f.apply(e.list()), f.apply(e.predicate()), f.apply(e.value()));
        } else if (expression instanceof Reduce e) {
            return new Reduce(
                    e.accumulator(), f.apply(e.initial()), e.variable(), f.apply(e.list()), f.apply(e.step()));
        } else if (expression instanceof Template e) {
            return new Template(e.fragments(), map(e.operands(), f), e.takesVariable());
        }
        return expression;
    }

    public static List<Expression> operands(Expression expression) {
        List<Expression> operands = new ArrayList<>();
        mapOperands(expression, operand -> {
            operands.add(operand);
            return operand;
        });
        return operands;
    }

    /** Whether the expression, or one inside it, passes the test. The bodies of subqueries are not looked into. */
    public static boolean contains(Expression expression, Predicate<Expression> test) {
        if (test.test(expression)) {
            return true;
        }
        for (Expression operand : operands(expression)) {
            if (contains(operand, test)) {
                return true;
            }
        }
        return false;
    }

    /** Replaces the outermost expressions for which the function has a replacement. */
    public static Expression replace(Expression expression, Function<Expression, @Nullable Expression> replacement) {
        Expression replaced = replacement.apply(expression);
        return replaced != null ? replaced : mapOperands(expression, operand -> replace(operand, replacement));
    }

    /** The expression with a value in place of a variable, except inside opaque text. */
    public static Expression substitute(Expression expression, String variable, Expression value) {
        return replace(expression, part -> part.equals(new Variable(variable)) ? value : null);
    }

    /** The variables that it reads and does not bind itself. No two variables in it may share a name. */
    public static Set<String> reads(Expression expression) {
        Set<String> variables = new LinkedHashSet<>();
        if (expression instanceof Variable variable) {
            variables.add(variable.name());
        }
        Opaque opaque = opaque(expression);
        if (opaque != null) {
            variables.addAll(opaque.variables().values());
        }
        operands(expression).forEach(operand -> variables.addAll(reads(operand)));
        locals(expression).forEach(variables::remove);
        return variables;
    }

    public static Set<String> reads(Collection<? extends Expression> expressions) {
        Set<String> variables = new LinkedHashSet<>();
        expressions.forEach(expression -> variables.addAll(reads(expression)));
        return variables;
    }

    /** The variables that this very form binds, such as {@code x} in {@code all(x IN list WHERE x > 0)}. */
    public static List<String> locals(Expression expression) {
        if (expression instanceof Reduce reduce) {
            return List.of(reduce.accumulator(), reduce.variable());
        }
        if (expression instanceof Comprehension comprehension) {
            return List.of(comprehension.variable());
        }
        return expression instanceof ForAll all ? List.of(all.variable()) : List.of();
    }

    /** The text that Neo4j would get for an opaque expression or a subquery, and null for any other. */
    public static @Nullable Opaque opaque(Expression expression) {
        return expression instanceof Subquery subquery
                ? subquery.whole()
                : expression instanceof Opaque opaque ? opaque : null;
    }

    /** Whether it has one value throughout a call. */
    public static boolean isConstant(Expression expression) {
        return expression instanceof Literal
                || !contains(
                        expression,
                        part -> part instanceof Variable
                                || part instanceof Aggregation
                                || opaque(part) != null
                                || (part instanceof Call call && !Functions.isSteady(call))
                                || (part instanceof Template template && template.takesVariable()));
    }

    /** Whether two evaluations on one row are meant to differ. */
    public static boolean isRandom(Expression expression) {
        return contains(expression, part -> {
            Opaque opaque = opaque(part);
            return opaque != null
                    ? opaque.source().names().stream().anyMatch(Functions::isRandom)
                    : part instanceof Call call && Functions.isRandom(call.written());
        });
    }

    /** Whether Neo4j may match a relationship pattern when it evaluates the expression. */
    public static boolean mayMatch(Expression expression) {
        return contains(expression, part -> {
            Opaque opaque = opaque(part);
            return opaque != null && opaque.source().mayMatch();
        });
    }

    /** Whether it is {@code duration.inSeconds(from, to).seconds} or {@code duration.inDays(from, to).days}. */
    public static boolean isTimeBetween(Expression expression) {
        return expression instanceof Property property
                && (property.key().equals("seconds") || property.key().equals("days"))
                && property.subject() instanceof Call call
                && call.function().equals("duration.in" + property.key())
                && call.arguments().size() == 2;
    }

    /** Whether it only reads values that are at hand, and so is cheap and is taken not to fail. */
    public static boolean isLookUp(Expression expression) {
        return expression instanceof Variable
                || expression instanceof Literal
                || expression instanceof Expression.Parameter
                || (expression instanceof Property property && property.subject() instanceof Variable)
                || (expression instanceof ListOf list
                        && list.elements().stream().allMatch(Variable.class::isInstance));
    }

    /** The variable {@code v} if the expression is {@code size(v)}, and else null. */
    public static @Nullable String sizedVariable(Expression expression) {
        return expression instanceof Call call
                        && call.function().equals("size")
                        && call.arguments().size() == 1
                        && call.arguments().get(0) instanceof Variable variable
                ? variable.name()
                : null;
    }

    public static boolean hasSubquery(Expression expression) {
        return contains(expression, Subquery.class::isInstance);
    }

    /** The operands of its outer {@code AND}s, or else itself. */
    public static List<Expression> conjuncts(Expression expression) {
        return expression instanceof And and
                ? and.operands().stream()
                        .flatMap(operand -> conjuncts(operand).stream())
                        .toList()
                : List.of(expression);
    }

    public static Expression allOf(List<Expression> conjuncts) {
        return conjuncts.isEmpty() ? Expression.TRUE : conjuncts.size() == 1 ? conjuncts.get(0) : new And(conjuncts);
    }

    private static List<Expression> map(List<Expression> expressions, UnaryOperator<Expression> f) {
        List<Expression> mapped = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            mapped.add(f.apply(expression));
        }
        return mapped;
    }
}
