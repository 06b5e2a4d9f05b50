package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.RollUp;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unwind;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Case;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.Subquery;
import wcoj.procedures.syntax.Expression.SubqueryKind;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Functions;

/**
 * Gives each subquery in an expression an operator of its own, which runs it once for a whole batch of rows.
 *
 * <pre>
 * Project n := 1 + COUNT { (a)-->() }              Project n := 1 + count
 *   input                               becomes      RollUp count := COUNT
 *                                                      input
 *                                                      Match (a)-->(), with a bound
 * </pre>
 *
 * <p>A subquery in a branch of a {@code CASE}, or after another operand of an {@code AND}, an {@code OR} or a {@code
 * coalesce}, runs only for the rows that reach it.
 */
final class DecorrelateSubquery implements Rule {
    private final Binder binder;
    private final UnaryOperator<Plan> optimizer;

    /** The subqueries that only Neo4j can run. */
    private final Set<Expression> refused = new HashSet<>();

    DecorrelateSubquery(Binder binder, UnaryOperator<Plan> optimizer) {
        this.binder = binder;
        this.optimizer = optimizer;
    }

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Filter || plan instanceof Project || plan instanceof Unwind)
                || Plans.expressions(plan).stream().noneMatch(this::hasWork)) {
            return null;
        }
        if (plan instanceof Filter filter) {
            return filter(filter);
        }
        Extraction extraction = new Extraction(((Unary) plan).input());
        if (plan instanceof Unwind unwind) {
            Expression list = extraction.extract(unwind.list(), Expression.TRUE);
            return extraction.changed ? new Unwind(extraction.plan, list, unwind.variable()) : null;
        }
        Project project = (Project) plan;
        Map<String, Expression> items = new LinkedHashMap<>();
        project.items().forEach((variable, item) -> items.put(variable, extraction.fromItem(item)));
        return extraction.changed ? new Project(extraction.plan, items, project.mayAggregate()) : null;
    }

    /** The conjuncts without a subquery go first, and then one subquery after another. */
    private @Nullable Plan filter(Filter filter) {
        List<Expression> conjuncts = Expressions.conjuncts(filter.condition());
        Extraction extraction = new Extraction(Plans.filter(
                filter.input(),
                conjuncts.stream().filter(each -> !hasWork(each)).toList()));
        for (Expression conjunct : conjuncts.stream().filter(this::hasWork).toList()) {
            Expression rest = extraction.extract(conjunct, Expression.TRUE);
            extraction.plan = new Filter(extraction.plan, rest);
        }
        return extraction.changed ? extraction.plan : null;
    }

    /** Duplicates do not matter to an {@code EXISTS}, which the rules learn from a {@code Distinct} on top. */
    private Plan optimized(Plan inner, SubqueryKind kind) {
        return kind == SubqueryKind.EXISTS
                ? ((Unary) optimizer.apply(new Plan.Distinct(inner, List.of()))).input()
                : optimizer.apply(inner);
    }

    private boolean hasWork(Expression expression) {
        return Expressions.contains(expression, part -> part instanceof Subquery && !refused.contains(part));
    }

    /** The operators that one operator's subqueries have added to its input so far. */
    private final class Extraction {
        Plan plan;
        boolean changed;

        Extraction(Plan input) {
            plan = input;
        }

        /** Beside an aggregate a new variable would be a new key, so there only the aggregate's operands are taken. */
        Expression fromItem(Expression item) {
            Predicate<Expression> aggregates = part -> part instanceof Aggregation || Functions.mayAggregate(part);
            if (!Expressions.contains(item, aggregates) || aggregates.test(item)) {
                return extract(item, Expression.TRUE);
            }
            return Expressions.locals(item).isEmpty()
                    ? Expressions.mapOperands(
                            item, operand -> Expressions.contains(operand, aggregates) ? fromItem(operand) : operand)
                    : item;
        }

        /** The expression with a variable for each subquery. It is evaluated only where {@code guard} is true. */
        Expression extract(Expression expression, Expression guard) {
            if (!hasWork(expression)) {
                return expression;
            } else if (expression instanceof Subquery subquery) {
                Binder.Subplan subplan = binder.subquery(subquery);
                if (subplan == null) {
                    refused.add(subquery);
                    return subquery;
                }
                return rollUp(subplan.plan(), subquery.kind(), subplan.column(), guard);
            } else if (expression instanceof Case choice) {
                return choice(choice, guard);
            } else if (expression instanceof Or or) {
                return new Or(inTurn(or.operands(), guard, earlier -> new Not(isTrue(earlier))));
            } else if (expression instanceof And and) {
                return new And(inTurn(and.operands(), guard, earlier -> new Not(isTrue(new Not(earlier)))));
            } else if (expression instanceof Call call && call.function().equals("coalesce")) {
                return new Call(call.written(), false, inTurn(call.arguments(), guard, IsNull::new));
            }
            return Expressions.locals(expression).isEmpty()
                    ? Expressions.mapOperands(expression, operand -> extract(operand, guard))
                    : loop(expression, guard);
        }

        private List<Expression> inTurn(List<Expression> operands, Expression guard, UnaryOperator<Expression> goesOn) {
            List<Expression> extracted = new ArrayList<>();
            Expression reached = guard;
            for (Expression operand : operands) {
                Expression rest = extract(operand, reached);
                extracted.add(rest);
                reached = both(reached, goesOn.apply(rest));
            }
            return extracted;
        }

        private Expression choice(Case choice, Expression guard) {
            List<Expression> conditions = new ArrayList<>();
            List<Expression> values = new ArrayList<>();
            Expression reached = guard;
            for (Expression written : choice.conditions()) {
                Expression condition = extract(written, reached);
                values.add(extract(choice.values().get(conditions.size()), both(reached, isTrue(condition))));
                conditions.add(condition);
                reached = both(reached, new Not(isTrue(condition)));
            }
            values.add(extract(choice.values().get(conditions.size()), reached));
            return new Case(conditions, values);
        }

        /** A loop over a list becomes a subquery over its elements, in which the inner subqueries are taken next. */
        private Expression loop(Expression loop, Expression guard) {
            if (loop instanceof ForAll all) {
                String truth = binder.symbols().declare("truth");
                Expression truths = new Comprehension(
                        all.variable(), all.list(), Expression.TRUE, new Not(new Not(all.predicate())));
                return hasWork(all.predicate())
                        ? new ForAll(truth, loop(truths, guard), new Variable(truth))
                        : new ForAll(all.variable(), extract(all.list(), guard), all.predicate());
            }
            if (loop instanceof Reduce e) {
                return new Reduce(
                        e.accumulator(), extract(e.initial(), guard), e.variable(), extract(e.list(), guard), e.step());
            }
            Comprehension each = (Comprehension) loop;
            Expression list = extract(each.list(), guard);
            if (!hasWork(each.predicate()) && !hasWork(each.value())) {
                return new Comprehension(each.variable(), list, each.predicate(), each.value());
            }
            String element = binder.symbols().declare("element");
            Plan elements = new Filter(new Unwind(new Plan.Argument(), list, each.variable()), each.predicate());
            Expression collected = rollUp(
                    Plans.project(elements, Map.of(element, each.value())), SubqueryKind.COLLECT, element, guard);
            return new Case(List.of(new IsNull(list)), List.of(Expression.NULL, collected));
        }

        private Expression rollUp(Plan inner, SubqueryKind kind, @Nullable String element, Expression guard) {
            String needed = null;
            if (!guard.equals(Expression.TRUE)) {
                needed = binder.symbols().declare("needed");
                plan = Plans.project(plan, Map.of(needed, guard));
            }
            String result = binder.symbols().declare(kind.name().toLowerCase(Locale.ROOT));
            plan = new RollUp(plan, optimized(inner, kind), kind, element, result, needed);
            changed = true;
            return new Variable(result);
        }

        /** A condition that is random, or that Neo4j matches, is not evaluated twice: more rows then run the subquery. */
        private Expression both(Expression guard, Expression condition) {
            if (Expressions.isRandom(condition) || Expressions.hasSubquery(condition)) {
                return guard;
            }
            List<Expression> all = new ArrayList<>(guard instanceof And and ? and.operands() : List.of(guard));
            all.add(condition);
            return new And(all);
        }
    }

    private static Expression isTrue(Expression condition) {
        return new Case(List.of(condition), List.of(Expression.TRUE, Expression.FALSE));
    }
}
