package wcoj.procedures.logical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Clause;
import wcoj.procedures.syntax.Clause.Item;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Opaque;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Functions;
import wcoj.procedures.syntax.Printer;

/**
 * Binds one {@code WITH} or {@code RETURN}. For example, {@code RETURN a.name AS name, 2 * count(b) AS n ORDER BY n LIMIT
 * 3} becomes, from the first operator to the last:
 *
 * <pre>
 * Project name := a.name;  Aggregate count := count(b) by name;  Project n := 2 * count;  Sort n;  Slice 3
 * </pre>
 */
final class ProjectionBinder {
    private final Clause.Projection projection;
    private final Names before;
    private final Symbols symbols;

    /** Each column with its expression, and then with its variable. */
    private final Map<String, Expression> items = new LinkedHashMap<>();

    private final Map<String, String> columns = new LinkedHashMap<>();

    /** The expressions whose values are in a variable already, or will be by {@link #pending}. */
    private final Map<Expression, Expression> computed = new HashMap<>();

    /** What is still to be projected. Like Neo4j, we put off until after a limit what the sort does not need. */
    private final Map<String, Expression> pending = new LinkedHashMap<>();

    /** After rows are merged, the only variables that still have a value. */
    private @Nullable Set<String> surviving;

    private Plan plan;

    ProjectionBinder(Bound input, Clause.Projection projection) {
        this.projection = projection;
        this.before = input.names();
        this.symbols = before.symbols();
        this.plan = input.plan();
    }

    Bound bind() {
        if (projection.star()) {
            before.all().forEach((name, variable) -> items.put(name, new Variable(variable)));
        }
        projection.items().forEach(item -> items.put(item.column(), before.resolve(item.expression())));
        if (anyItemHas(Opaque.class::isInstance)) {
            throw new UnbindableException("only Neo4j knows an expression of a projection");
        }
        boolean aggregates = anyItemHas(Aggregation.class::isInstance);
        if (anyItemHas(Functions::mayAggregate) && (aggregates || projection.distinct() || !looksBack())) {
            projectOnHost();
        } else if (aggregates) {
            aggregate();
        } else {
            items.forEach((column, expression) -> columns.put(column, variableFor(expression, column)));
        }
        if (projection.distinct()) {
            flush(pending.keySet());
            plan = new Plan.Distinct(plan, distinctColumns());
            survive(columns.values());
        }
        sortAndSlice();
        flush(pending.keySet());
        plan = Plans.filter(
                plan, projection.where().stream().map(this::afterwards).toList());
        return new Bound(plan, before.only(columns));
    }

    private boolean anyItemHas(Predicate<Expression> test) {
        return items.values().stream().anyMatch(item -> Expressions.contains(item, test));
    }

    private List<String> distinctColumns() {
        return columns.values().stream().distinct().toList();
    }

    /** Whether the sort or the filter reads what is not projected, which Cypher allows only without an aggregate. */
    private boolean looksBack() {
        Set<Expression> written =
                projection.items().stream().map(Item::expression).collect(Collectors.toSet());
        return Stream.concat(projection.order().stream().map(Clause.SortKey::expression), projection.where().stream())
                .map(key -> Expressions.replace(key, part -> written.contains(part) ? Expression.NULL : null))
                .filter(key -> !Expressions.contains(key, part -> Expressions.opaque(part) != null))
                .flatMap(key -> Expressions.reads(key).stream())
                .anyMatch(name -> !items.containsKey(name) && !before.imported().containsKey(name));
    }

    private void projectOnHost() {
        Map<String, Expression> all = new LinkedHashMap<>();
        items.forEach((column, expression) -> {
            String variable = symbols.declare(column);
            all.put(variable, expression);
            columns.put(column, variable);
            computed.putIfAbsent(expression, new Variable(variable));
        });
        plan = new Plan.Project(plan, all, true);
        survive(columns.values());
    }

    private void aggregate() {
        items.forEach((column, expression) -> {
            if (!Expressions.contains(expression, Aggregation.class::isInstance)) {
                columns.put(column, variableFor(expression, column));
            }
        });
        List<String> keys = distinctColumns();
        Map<Expression, Expression> known = new HashMap<>(computed);
        Map<String, Aggregation> aggregations = new LinkedHashMap<>();
        items.forEach((column, expression) -> collectAggregations(expression, column, aggregations, known));
        flush(pending.keySet());
        computed.clear();
        computed.putAll(known);
        plan = new Plan.Aggregate(plan, keys, aggregations);
        survive(Plans.union(keys, aggregations.keySet()));
        Map<String, String> finished = new LinkedHashMap<>();
        items.forEach((column, expression) -> {
            Expression rest = checked(Expressions.replace(expression, known::get));
            finished.put(column, columns.containsKey(column) ? columns.get(column) : variableFor(rest, column));
            computed.put(expression, new Variable(finished.get(column)));
        });
        columns.putAll(finished);
        survive(Plans.union(aggregations.keySet(), columns.values()));
    }

    private void collectAggregations(
            Expression expression, String column, Map<String, Aggregation> into, Map<Expression, Expression> known) {
        if (expression instanceof Aggregation call && !known.containsKey(call)) {
            Expression operand = call.operand() instanceof Literal
                    ? call.operand()
                    : new Variable(variableFor(call.operand(), Printer.READABLE.print(call.operand())));
            String result = symbols.declare(column);
            into.put(result, new Aggregation(call.function(), call.distinct(), operand));
            known.put(call, new Variable(result));
        } else {
            Expressions.operands(expression).forEach(operand -> collectAggregations(operand, column, into, known));
        }
    }

    private void sortAndSlice() {
        List<Plan.SortKey> keys = new ArrayList<>();
        for (Clause.SortKey key : projection.order()) {
            Expression value = afterwards(key.expression());
            flush(Expressions.reads(value));
            keys.add(new Plan.SortKey(variableFor(value, Printer.READABLE.print(value)), key.descending()));
        }
        if (!keys.isEmpty()) {
            flush(keys.stream().map(Plan.SortKey::variable).toList());
            plan = new Plan.Sort(plan, keys, List.of());
        }
        if (projection.skip() != null || projection.limit() != null) {
            plan = new Plan.Slice(plan, constant(projection.skip()), constant(projection.limit()));
        }
    }

    private static @Nullable Expression constant(@Nullable Expression bound) {
        if (bound != null && !Expressions.isConstant(bound)) {
            throw new UnbindableException("a SKIP or a LIMIT is no constant");
        }
        return bound;
    }

    /** Resolves a key of the sort or a conjunct of the filter, where a column hides an earlier variable of its name. */
    private Expression afterwards(Expression written) {
        for (Item item : projection.items()) {
            Expression repeated = item.expression();
            if (!(repeated instanceof Variable)
                    && Expressions.reads(repeated).stream().anyMatch(this::isRedefined)
                    && Expressions.contains(written, repeated::equals)) {
                // In RETURN a.x AS a ORDER BY a.x, Neo4j has rules of its own for which a is meant.
                throw new UnbindableException("a projection redefines a name that its sort or filter repeats");
            }
        }
        return checked(Expressions.replace(before.plus(columns).resolve(written), computed::get));
    }

    private boolean isRedefined(String name) {
        return before.all().containsKey(name)
                && items.containsKey(name)
                && !new Variable(before.variableOf(name)).equals(items.get(name));
    }

    private Expression checked(Expression expression) {
        if (Expressions.contains(expression, Aggregation.class::isInstance)
                || (surviving != null && !surviving.containsAll(Expressions.reads(expression)))) {
            throw new UnbindableException("an expression reads more than its projection keeps");
        }
        return expression;
    }

    private void survive(Collection<String> variables) {
        surviving = Plans.union(variables, before.imported().values());
    }

    private String variableFor(Expression expression, String name) {
        if (computed.getOrDefault(expression, expression) instanceof Variable variable) {
            return variable.name();
        }
        String variable = symbols.declare(name);
        pending.put(variable, expression);
        if (!Expressions.isRandom(expression)) {
            computed.put(expression, new Variable(variable));
        }
        return variable;
    }

    /** Projects those of the variables that are pending. */
    private void flush(Collection<String> variables) {
        Map<String, Expression> now = new LinkedHashMap<>(pending);
        now.keySet().retainAll(Set.copyOf(variables));
        pending.keySet().removeAll(now.keySet());
        plan = Plans.project(plan, now);
    }
}
