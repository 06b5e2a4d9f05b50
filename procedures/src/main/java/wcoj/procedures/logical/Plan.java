package wcoj.procedures.logical;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.path.PathGraph;
import wcoj.procedures.pattern.Ordering;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Verbatim;

/**
 * A logical operator with its inputs. Rows flow from the leaves to the root, and gain variables on the way. Inside an
 * {@link Apply}, an operator works on the rows of each argument apart, and the argument's variables stay visible.
 */
public sealed interface Plan {
    /** The variable of the map that a call yields for each row. No text can name it. */
    String RESULT = "";

    /** The variables that this very operator reads. */
    default Set<String> reads() {
        return Set.of();
    }

    /** The variables that this very operator gives a value. */
    default Set<String> defines() {
        return Set.of();
    }

    default List<Plan> children() {
        return List.of();
    }

    default Plan withChildren(List<Plan> children) {
        return this;
    }

    /** An operator that takes the rows of one other. */
    sealed interface Unary extends Plan {
        Plan input();

        Plan withInput(Plan input);

        @Override
        default List<Plan> children() {
            return List.of(input());
        }

        @Override
        default Plan withChildren(List<Plan> children) {
            return withInput(children.get(0));
        }
    }

    /** The rows that the enclosing {@link Apply} hands in. Outside of any, one empty row. */
    record Argument() implements Plan {}

    /**
     * Each input row with each match of the graph that agrees with the row.
     *
     * @param bound the graph's variables that the input has
     * @param top if not null, matches that cannot be among the first in this order may be left out
     */
    record Match(
            Plan input,
            QueryGraph graph,
            Set<String> bound,
            Origin origin,
            @Nullable Ordering top) implements Unary {
        @Override
        public Match withInput(Plan other) {
            return new Match(other, graph, bound, origin, top);
        }

        public Match with(QueryGraph other) {
            return new Match(input, other, bound, origin, top);
        }

        @Override
        public Set<String> reads() {
            return Plans.union(bound, graph.inputs());
        }

        @Override
        public Set<String> defines() {
            return Plans.minus(graph.variables(), bound);
        }
    }

    /**
     * Each input row with each path of the pattern that agrees with the row, found by a search and not by a join.
     *
     * @param bound those of the pattern's two ends that the input has
     */
    record Paths(Plan input, PathGraph graph, Set<String> bound, Origin origin) implements Unary {
        @Override
        public Paths withInput(Plan other) {
            return new Paths(other, graph, bound, origin);
        }

        public Paths with(PathGraph other) {
            return new Paths(input, other, bound, origin);
        }

        @Override
        public Set<String> reads() {
            return Plans.union(bound, graph.inputs());
        }

        @Override
        public Set<String> defines() {
            return Plans.minus(graph.variables(), bound);
        }
    }

    /**
     * Puts the matches of the opening clauses together again from the operators that they were split into, and keeps those
     * that the config's {@code matchMode}, {@code unique} and {@code partition} allow.
     *
     * @param stepVariables for each step of the graph, its relationship or its stretch of a path
     */
    record Reassemble(Plan input, QueryGraph graph, List<String> stepVariables) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Reassemble(other, graph, stepVariables);
        }

        @Override
        public Set<String> reads() {
            return Plans.union(
                    graph.vertices().stream().map(QueryGraph.Vertex::name).toList(), stepVariables);
        }
    }

    /**
     * Where in the text a {@link Match} comes from.
     *
     * @param clause the place of the query's own clause that holds it; of the last one, after a merge
     * @param opens whether it holds the query's opening clauses, to which the config applies
     * @param altered whether the config alters its matches, so that no other clause may be merged into it
     */
    record Origin(int clause, boolean opens, boolean altered) {}

    /** One match of each subgraph, for the config key {@code unique}. Above the opening match and its conditions. */
    record Unique(Plan input) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Unique(other);
        }
    }

    /** Each input row with each node that Neo4j finds for it, by one of its indexes if it has one. */
    record Seek(Plan input, QueryGraph.Vertex node, Expression condition) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Seek(other, node, condition);
        }

        @Override
        public Set<String> reads() {
            return Plans.minus(Expressions.reads(condition), defines());
        }

        @Override
        public Set<String> defines() {
            return Set.of(node.name());
        }
    }

    /** Each input row with each row that {@code inner} gives for it; if {@code optional} and there is none, with nulls. */
    record Apply(Plan input, Plan inner, boolean optional) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Apply(other, inner, optional);
        }

        @Override
        public List<Plan> children() {
            return List.of(input, inner);
        }

        @Override
        public Plan withChildren(List<Plan> children) {
            return new Apply(children.get(0), children.get(1), optional);
        }
    }

    /**
     * Each input row with one value for all the rows that {@code inner} gives for it. A {@link Filter} on an {@code
     * EXISTS} makes a semi-join or an anti-join.
     *
     * @param element what a {@code COLLECT} lists
     * @param guard the variable that must be true for a row to need the value, or null
     */
    record RollUp(
            Plan input,
            Plan inner,
            Expression.SubqueryKind kind,
            @Nullable String element,
            String result,
            @Nullable String guard)
            implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return withChildren(List.of(other, inner));
        }

        @Override
        public List<Plan> children() {
            return List.of(input, inner);
        }

        @Override
        public Plan withChildren(List<Plan> children) {
            return new RollUp(children.get(0), children.get(1), kind, element, result, guard);
        }

        @Override
        public Set<String> reads() {
            return Stream.of(element, guard).filter(Objects::nonNull).collect(Collectors.toSet());
        }

        @Override
        public Set<String> defines() {
            return Set.of(result);
        }
    }

    record Filter(Plan input, Expression condition) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Filter(other, condition);
        }

        @Override
        public Set<String> reads() {
            return Expressions.reads(condition);
        }
    }

    /**
     * Adds a variable for each item. No item reads another.
     *
     * @param mayAggregate whether an item calls a function that only Neo4j knows. If that aggregates, the other items
     *     are the keys. Either way only the items are left
     */
    record Project(Plan input, Map<String, Expression> items, boolean mayAggregate) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Project(other, items, mayAggregate);
        }

        @Override
        public Set<String> reads() {
            return Expressions.reads(items.values());
        }

        @Override
        public Set<String> defines() {
            return items.keySet();
        }
    }

    record Unwind(Plan input, Expression list, String variable) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Unwind(other, list, variable);
        }

        @Override
        public Set<String> reads() {
            return Expressions.reads(list);
        }

        @Override
        public Set<String> defines() {
            return Set.of(variable);
        }
    }

    /** One row for each group; without keys, one in all. An aggregation's operand is a variable or a literal. */
    record Aggregate(Plan input, List<String> keys, Map<String, Aggregation> aggregations) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Aggregate(other, keys, aggregations);
        }

        @Override
        public Set<String> reads() {
            return Plans.union(keys, Expressions.reads(aggregations.values()));
        }

        @Override
        public Set<String> defines() {
            return aggregations.keySet();
        }

        public boolean ignoresDuplicates() {
            return aggregations.values().stream().allMatch(Aggregation::ignoresDuplicates);
        }

        /** Whether the order of the input can show in an aggregate's value. */
        public boolean collects() {
            return aggregations.values().stream().anyMatch(each -> each.function() == Expression.Aggregator.COLLECT);
        }
    }

    /**
     * Says that the join below may do the work of {@code input}, an {@link Aggregate} or a {@link Distinct}, and of the
     * operators between the two. Those stay in the plan, for a call in which it cannot.
     */
    record InJoin(Plan input, Grouping grouping) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new InJoin(other, grouping);
        }

        public Match match() {
            Plan below = input;
            while (!(below instanceof Match)) {
                below = ((Unary) below).input();
            }
            return (Match) below;
        }
    }

    record Distinct(Plan input, List<String> keys) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Distinct(other, keys);
        }

        @Override
        public Set<String> reads() {
            return Set.copyOf(keys);
        }
    }

    /**
     * {@code ORDER BY}.
     *
     * @param top if not empty, constants that add up to how many of the first rows are wanted */
    record Sort(Plan input, List<SortKey> keys, List<Expression> top) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Sort(other, keys, top);
        }

        @Override
        public Set<String> reads() {
            return keys.stream().map(SortKey::variable).collect(Collectors.toSet());
        }
    }

    record SortKey(String variable, boolean descending) {}

    /** {@code SKIP} and {@code LIMIT}, which are constants. */
    record Slice(
            Plan input, @Nullable Expression skip, @Nullable Expression limit) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Slice(other, skip, limit);
        }
    }

    /** The rows of all branches, which define the same variables. */
    record Union(List<Plan> children) implements Plan {
        @Override
        public Plan withChildren(List<Plan> others) {
            return new Union(others);
        }
    }

    /**
     * Clauses that Neo4j runs from the caller's own text.
     *
     * @param imports for each name that the text reads, the variable with its value
     * @param exports for each name that the text binds, the variable that takes its value
     */
    record Host(Plan input, Part part, Verbatim source, Map<String, String> imports, Map<String, String> exports)
            implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Host(other, part, source, imports, exports);
        }

        @Override
        public Set<String> reads() {
            return Set.copyOf(imports.values());
        }

        @Override
        public Set<String> defines() {
            return part == Part.TAIL ? Set.of(RESULT) : Set.copyOf(exports.values());
        }
    }

    /** The parts of a query that a {@link Host} can be. */
    enum Part {
        /** The first clauses, which read no input. */
        HEAD,
        /** The call of a procedure, for each input row. */
        PROCEDURE,
        /** The last clauses, which give the {@link #RESULT}. */
        TAIL
    }

    /** Puts the variables of the columns into a map, the {@link #RESULT}. */
    record Produce(Plan input, Map<String, String> columns) implements Unary {
        @Override
        public Plan withInput(Plan other) {
            return new Produce(other, columns);
        }

        @Override
        public Set<String> reads() {
            return Set.copyOf(columns.values());
        }

        @Override
        public Set<String> defines() {
            return Set.of(RESULT);
        }
    }
}
