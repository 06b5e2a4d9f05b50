package wcoj.procedures.logical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan.Origin;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Clause;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.MatchClause;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;
import wcoj.procedures.syntax.Query;
import wcoj.procedures.syntax.Query.Branch;
import wcoj.procedures.syntax.Verbatim;

/** Turns the clauses of one branch of a query into a plan, each clause into the operators that define it. */
public final class Binder {
    /** Longer plans would run out of stack. */
    private static final int MAX_CLAUSES = 128;

    /** One join for each length shares no work, which tells once the lengths are many. */
    private static final int LONGEST_JOINED = 6;

    private final Branch branch;
    private final Alterations alterations;
    private final Symbols symbols = new Symbols();

    /** For each subquery expression that was met, the place of the query's own clause that holds it. */
    private final Map<Verbatim, Integer> places = new HashMap<>();

    private final List<Obstacle> leftToHost = new ArrayList<>();
    private int place;
    private int clausesBound;

    /**
     * What the config changes about the opening {@code MATCH} clauses.
     *
     * @param onHost whether Neo4j will match them, so that the index need not be able to
     * @param wantsJoins whether it picks an engine or an order, which only a join has
     */
    public record Alterations(MatchMode mode, boolean unique, boolean partitioned, boolean onHost, boolean wantsJoins) {
        public static final Alterations NONE =
                new Alterations(MatchMode.DIFFERENT_RELATIONSHIPS, false, false, false, false);

        public boolean any() {
            return mode != MatchMode.DIFFERENT_RELATIONSHIPS || unique || partitioned;
        }
    }

    /** A plan, or else the obstacle to one. */
    public record Outcome(@Nullable Plan plan, @Nullable Obstacle obstacle) {}

    /** The plan of a subquery, and the variable of its first column if it has one. */
    public record Subplan(Plan plan, @Nullable String column) {}

    public Binder(Branch branch, Alterations alterations) {
        this.branch = branch;
        this.alterations = alterations;
    }

    public Alterations alterations() {
        return alterations;
    }

    public Symbols symbols() {
        return symbols;
    }

    /** Why {@link #subquery} gave no plan, for each time that it did not. */
    public List<Obstacle> leftToHost() {
        return leftToHost;
    }

    /** Neo4j is to run the clauses before {@code head} and those from {@code tail} on. */
    public Outcome bind(int head, int tail) {
        Names none = Names.importing(Map.of(), symbols);
        Bound bound = new Bound(new Plan.Argument(), none);
        if (head > 0) {
            Map<String, String> exports = none.declare(branch.scopeBefore(head));
            Plan first = new Plan.Host(bound.plan(), Plan.Part.HEAD, branch.text(0, head), Map.of(), exports);
            bound = new Bound(first, none.plus(exports));
        }
        for (place = head; place < tail; place++) {
            try {
                bound = bind(bound, branch.clauses().get(place), place == 0);
            } catch (UnbindableException e) {
                return new Outcome(null, new Obstacle(place, e.reason()));
            }
            notePlaces(bound.plan());
        }
        if (tail == branch.clauses().size()) {
            return new Outcome(new Plan.Produce(bound.plan(), bound.names().all()), null);
        }
        Verbatim rest = branch.text(tail, branch.clauses().size());
        return new Outcome(
                new Plan.Host(bound.plan(), Plan.Part.TAIL, rest, bound.names().readBy(rest), Map.of()), null);
    }

    /** The plan of a subquery expression of a plan that this has made, or null if only Neo4j can run it. */
    public @Nullable Subplan subquery(Expression.Subquery subquery) {
        place = places.getOrDefault(subquery.whole().source(), 0);
        try {
            Names names = Names.importing(subquery.whole().variables(), symbols);
            if (!names.all().isEmpty() && hasKeylessWith(subquery.body())) {
                throw new UnbindableException("the releases of Cypher differ on a WITH of aggregates in a subquery");
            }
            Bound body = union(subquery.body(), each -> names);
            notePlaces(body.plan());
            List<Clause> clauses = subquery.body().branches().get(0).clauses();
            if (subquery.kind() != Expression.SubqueryKind.COLLECT) {
                return new Subplan(body.plan(), null);
            }
            List<String> columns = clauses.get(clauses.size() - 1).declared();
            if (columns.size() != 1) {
                throw new UnbindableException("COLLECT needs one column");
            }
            return new Subplan(body.plan(), body.names().variableOf(columns.get(0)));
        } catch (UnbindableException e) {
            leftToHost.add(new Obstacle(place, e.reason()));
            return null;
        }
    }

    /** Cypher 5 groups {@code WITH count(*) AS n} by the variables from outside, so no input gives no row. */
    private static boolean hasKeylessWith(Query query) {
        Predicate<Clause.Item> aggregates =
                item -> Expressions.contains(item.expression(), Expression.Aggregation.class::isInstance);
        return query.branches().stream()
                .flatMap(branch -> branch.clauses().stream())
                .anyMatch(clause -> clause instanceof Clause.Projection with
                        && !with.returns()
                        && !with.items().isEmpty()
                        && with.items().stream().allMatch(aggregates));
    }

    private void notePlaces(Plan plan) {
        Plans.operators(plan)
                .flatMap(operator -> operator instanceof Plan.Match match
                        ? match.graph().conditions().stream().map(QueryGraph.Conjunct::expression)
                        : Plans.expressions(operator).stream())
                .forEach(this::notePlaces);
    }

    private void notePlaces(Expression expression) {
        if (expression instanceof Expression.Subquery subquery) {
            places.putIfAbsent(subquery.whole().source(), place);
        }
        Expressions.operands(expression).forEach(this::notePlaces);
    }

    private Bound bind(Bound before, Clause clause, boolean opens) {
        if (++clausesBound > MAX_CLAUSES) {
            throw new UnbindableException("the query has over " + MAX_CLAUSES + " clauses");
        }
        Names names = before.names();
        if (clause instanceof Clause.Match match) {
            return match(before, match, opens && !match.optional());
        } else if (clause instanceof Clause.Projection projection) {
            return new ProjectionBinder(before, projection).bind();
        } else if (clause instanceof Clause.Subquery call) {
            return call(before, call);
        } else if (clause instanceof Clause.Unwind unwind) {
            Names after = names.plus(names.declare(unwind.declared()));
            String element = after.variableOf(unwind.variable());
            return new Bound(new Plan.Unwind(before.plan(), names.resolve(unwind.list()), element), after);
        } else if (clause instanceof Clause.Procedure call) {
            Map<String, String> yields = names.declare(call.yields());
            Names after = names.plus(yields);
            Plan plan = new Plan.Host(
                    before.plan(), Plan.Part.PROCEDURE, call.source(), names.readBy(call.source()), yields);
            return new Bound(Plans.filter(plan, after.resolve(call.where())), after);
        }
        throw new UnbindableException(((Clause.Unknown) clause).reason());
    }

    private Bound match(Bound before, Clause.Match match, boolean opens) {
        Names names = before.names();
        List<MatchClause> clauses = new ArrayList<>();
        for (MatchClause clause : match.clauses()) {
            if (clause.unsupported() != null) {
                throw new UnbindableException(clause.unsupported());
            }
            names = names.plus(
                    names.declare(Plans.minus(clause.declared(), names.all().keySet())));
            clauses.add(resolve(clause, names));
        }
        QueryGraph graph = QueryGraph.of(clauses);
        Set<String> bound = new LinkedHashSet<>(before.names().all().values());
        if (graph == null || graph.steps().stream().anyMatch(step -> !step.isSingle() && bound.contains(step.name()))) {
            throw new UnbindableException("a list of relationships is matched again");
        }
        bound.retainAll(graph.variables());
        Plan.Match whole = new Plan.Match(
                match.optional() ? new Plan.Argument() : before.plan(),
                graph,
                bound,
                new Origin(place, opens, opens && alterations.any()),
                null);
        Plan plan = isJoined(whole) ? whole : unrolledOrSplit(whole, clauses);
        if (match.optional()) {
            return new Bound(new Plan.Apply(before.plan(), plan, true), names);
        }
        return new Bound(
                opens && alterations.unique() && plan instanceof Plan.Match ? new Plan.Unique(plan) : plan, names);
    }

    /** For a match that no join can take as it is written. */
    private Plan unrolledOrSplit(Plan.Match whole, List<MatchClause> clauses) {
        GroupUnroller unroller = new GroupUnroller(symbols, LONGEST_JOINED);
        QueryGraph unrolled = whole.origin().altered() ? null : unroller.unroll(clauses);
        return unrolled != null && isJoined(whole.with(unrolled))
                ? Plans.project(whole.with(unrolled), unroller.lists())
                : new PathSplitter(whole, whole.origin().opens() ? alterations : Alterations.NONE, symbols).split();
    }

    /** Whether one join for each choice of lengths can match it, and should. Otherwise its paths are searched for. */
    private boolean isJoined(Plan.Match match) {
        QueryGraph graph = match.graph();
        boolean opens = match.origin().opens();
        boolean walks = opens && alterations.mode() == MatchMode.REPEATABLE_ELEMENTS;
        if (walks
                && graph.steps().stream()
                        .anyMatch(step -> step.relationship().maxLength() == MatchClause.Length.UNBOUNDED)) {
            throw new UnbindableException("a relationship has no upper bound on its length");
        }
        if (opens && alterations.onHost()) {
            String reason = walks || !graph.isPlain() ? graph.whyNotExpandable() : null;
            if (reason != null || graph.steps().stream().anyMatch(QueryGraph.Step::repeatable)) {
                throw new UnbindableException(reason != null ? reason : "the pattern has a match mode of its own");
            }
            return true;
        }
        return graph.whyNotJoinable() == null
                && (alterations.wantsJoins()
                        || match.origin().altered()
                        || graph.steps().stream()
                                .allMatch(step -> step.relationship().maxLength() <= LONGEST_JOINED
                                        || step.relationship().minLength()
                                                == step.relationship().maxLength()));
    }

    /** The anonymous variables are in scope only here, for the conditions that were written inline. */
    private static MatchClause resolve(MatchClause clause, Names outer) {
        List<String> own = new ArrayList<>();
        for (Part part : clause.parts()) {
            part.nodes().forEach(node -> own.add(node.name()));
            for (RelationshipPattern relationship : part.relationships()) {
                own.add(relationship.name());
                own.addAll(
                        relationship.group() == null
                                ? List.of()
                                : relationship.group().names());
            }
        }
        Names names = outer.plus(outer.declare(Plans.minus(own, outer.all().keySet())));
        List<Part> parts = clause.parts().stream()
                .map(part -> new Part(
                        part.pathName() == null ? null : names.variableOf(part.pathName()),
                        resolveNodes(part.nodes(), names),
                        resolveRelationships(part.relationships(), names),
                        part.selection().with(names.resolve(part.selection().conditions()))))
                .toList();
        return new MatchClause(parts, names.resolve(clause.conditions()), clause.declared(), null, clause.repeatable());
    }

    private static List<NodePattern> resolveNodes(List<NodePattern> nodes, Names names) {
        return nodes.stream()
                .map(node -> new NodePattern(names.variableOf(node.name()), node.labels()))
                .toList();
    }

    private static List<RelationshipPattern> resolveRelationships(
            List<RelationshipPattern> relationships, Names names) {
        return relationships.stream()
                .map(each -> {
                    MatchClause.Group group = each.group();
                    return new RelationshipPattern(
                            names.variableOf(each.name()),
                            each.arrow(),
                            each.types(),
                            each.length(),
                            group == null
                                    ? null
                                    : new MatchClause.Group(
                                            resolveNodes(group.nodes(), names),
                                            resolveRelationships(group.relationships(), names)));
                })
                .toList();
    }

    private Bound call(Bound before, Clause.Subquery call) {
        Names outer = before.names();
        Map<String, String> imported = new LinkedHashMap<>(outer.all());
        if (!call.importsAll()) {
            imported.keySet().retainAll(Objects.requireNonNullElse(call.imports(), List.of()));
        }
        Names inside = Names.importing(imported, symbols);
        Bound body = union(
                call.body(),
                each -> call.imports() == null
                                && each.clauses().get(0) instanceof Clause.Projection first
                                && !first.returns()
                        ? inside.plus(outer.all())
                        : inside);

        // A column that only renames a variable from outside is null too where an optional call finds no row.
        Set<String> defined = Plans.allDefined(body.plan());
        Map<String, String> columns = new LinkedHashMap<>();
        Map<String, Expression> copies = new LinkedHashMap<>();
        for (String column : Plans.minus(call.columns(), outer.all().keySet())) {
            String variable = body.names().variableOf(column);
            columns.put(column, defined.contains(variable) ? variable : symbols.declare(column));
            if (!defined.contains(variable)) {
                copies.put(columns.get(column), new Expression.Variable(variable));
            }
        }
        Plan inner = Plans.project(body.plan(), copies);
        return new Bound(new Plan.Apply(before.plan(), inner, call.optional()), outer.plus(columns));
    }

    private Bound union(Query query, Function<Branch, Names> scope) {
        List<Bound> branches = new ArrayList<>();
        for (Branch each : query.branches()) {
            Bound bound = new Bound(new Plan.Argument(), scope.apply(each));
            for (Clause clause : each.clauses()) {
                bound = bind(bound, clause, false);
            }
            branches.add(bound);
        }
        Names first = branches.get(0).names();
        if (branches.size() == 1) {
            return branches.get(0);
        }
        Branch model = query.branches().get(0);
        if (!model.endsWithReturn() && query.distinct()) {
            throw new UnbindableException("a UNION has no columns to compare");
        }
        Map<String, String> columns = first.declare(
                model.endsWithReturn() ? model.scopeBefore(model.clauses().size()) : Set.of());
        List<Plan> plans = new ArrayList<>();
        for (Bound bound : branches) {
            Map<String, Expression> items = new LinkedHashMap<>();
            columns.forEach((name, variable) ->
                    items.put(variable, new Expression.Variable(bound.names().variableOf(name))));
            plans.add(Plans.project(bound.plan(), items));
        }
        Plan all = new Plan.Union(plans);
        return new Bound(
                query.distinct() ? new Plan.Distinct(all, List.copyOf(columns.values())) : all, first.only(columns));
    }
}
