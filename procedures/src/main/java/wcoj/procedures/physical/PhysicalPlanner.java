package wcoj.procedures.physical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Slots;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Produce;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.RollUp;
import wcoj.procedures.logical.Plan.Seek;
import wcoj.procedures.logical.Plan.Slice;
import wcoj.procedures.logical.Plan.Sort;
import wcoj.procedures.logical.Plan.Union;
import wcoj.procedures.logical.Plan.Unique;
import wcoj.procedures.logical.Plan.Unwind;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.operator.AggregateOperator;
import wcoj.procedures.operator.ApplyOperator;
import wcoj.procedures.operator.Computation;
import wcoj.procedures.operator.Correlation;
import wcoj.procedures.operator.HostMatchOperator;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.operator.ReassembleOperator;
import wcoj.procedures.operator.RollUpOperator;
import wcoj.procedures.operator.Row;
import wcoj.procedures.operator.SortOperator;
import wcoj.procedures.operator.Streaming;
import wcoj.procedures.operator.UniqueOperator;
import wcoj.procedures.operator.Weights;
import wcoj.procedures.path.CompiledPath;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.physical.Demand.Duplicates;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

/** Picks an operator for each logical one, and tells it what the operators above need. */
final class PhysicalPlanner {
    final List<PlannedMatch> matches = new ArrayList<>();

    final List<PlannedPaths> searches = new ArrayList<>();

    /** The texts with a relationship pattern that Neo4j would get. */
    final List<String> matchedByHost = new ArrayList<>();

    private final PreparedPlan prepared;
    private final JoinSettings settings;
    private final Environment environment;
    private final Slots slots;
    private final Host host;
    private final HostStages onHost;

    /** The stage of each match's input, and that of the match with its input. */
    private final IdentityHashMap<Plan, Stage> inputs = new IdentityHashMap<>();

    private final IdentityHashMap<Plan, Stage> withInputs = new IdentityHashMap<>();

    /** Whether the operators that are being planned lie between a {@link Unique} and its match. */
    private boolean belowUnique;

    PhysicalPlanner(PreparedPlan prepared, JoinSettings settings, Environment environment) {
        this.prepared = prepared;
        this.settings = settings;
        this.environment = environment;
        this.slots = environment.slots();
        this.host = environment.host();
        this.onHost = new HostStages(environment, this::plan);
    }

    Stage plan(Plan plan, Demand demand) {
        Stage stage = stageOf(plan, demand);
        return host.isProfiled() ? stage.counted() : stage;
    }

    private Stage stageOf(Plan plan, Demand demand) {
        Plans.expressions(plan).forEach(this::noteIfMatching);
        if (plan instanceof Match match) {
            return match(match, demand);
        } else if (plan instanceof Plan.Paths paths) {
            return fromInput(paths, demand, () -> search(paths, demand));
        } else if (plan instanceof Plan.Reassemble whole) {
            return reassemble(whole, demand);
        } else if (plan instanceof Unique unique) {
            return unique(unique, demand);
        } else if (plan instanceof Apply apply) {
            return apply(apply.input(), apply.inner(), apply.optional(), demand);
        } else if (plan instanceof RollUp rollUp) {
            return rollUp(rollUp, demand);
        } else if (plan instanceof Filter filter) {
            return filter(filter, demand);
        } else if (plan instanceof Project project) {
            return project.mayAggregate() ? onHost.project(project, demand) : project(project, demand);
        } else if (plan instanceof Unwind unwind) {
            return unwind(unwind, demand);
        } else if (plan instanceof Aggregate aggregate) {
            return aggregate(aggregate, demand);
        } else if (plan instanceof Plan.InJoin inJoin) {
            return inJoin(inJoin, demand);
        } else if (plan instanceof Distinct distinct) {
            return distinct(distinct, demand);
        } else if (plan instanceof Sort sort) {
            return sort(sort, demand);
        } else if (plan instanceof Slice slice) {
            return slice(slice, demand);
        } else if (plan instanceof Seek seek) {
            return onHost.seek(seek, demand);
        } else if (plan instanceof Plan.Host clauses) {
            if (clauses.source().mayMatch()) {
                matchedByHost.add(clauses.source().text());
            }
            return onHost.clauses(clauses, demand);
        } else if (plan instanceof Produce produce) {
            return produce(produce, demand);
        } else if (plan instanceof Union union) {
            List<Stage> branches = union.children().stream()
                    .map(branch -> plan(branch, demand))
                    .toList();
            return new Stage(
                    Streaming.union(branches.stream().map(Stage::operator).toList()),
                    () -> "Index: union",
                    branches,
                    null);
        }
        return new Stage(Streaming.argument(), () -> null);
    }

    private void noteIfMatching(Expression expression) {
        if (Expressions.mayMatch(expression)) {
            matchedByHost.add(Printer.READABLE.print(expression));
        }
    }

    private Stage match(Match match, Demand demand) {
        Stage stage = fromInput(match, demand, () -> join(match, demand));
        withInputs.put(match, stage);
        return stage;
    }

    /** Runs a join or a search, which takes its arguments as a table, for each batch of the operator's input. */
    private Stage fromInput(Plan.Unary plan, Demand demand, Supplier<Stage> planner) {
        if (plan.input() instanceof Argument) {
            Stage own = planner.get();
            Set<String> distinctBy = own.distinctBy();
            return new Stage(
                    own.operator(),
                    own.label(),
                    own.inputs(),
                    distinctBy == null ? null : Plans.minus(distinctBy, plan.reads()));
        }
        Stage input =
                plan(plan.input(), demand.through(plan.defines(), plan.reads()).firstBy(null));
        inputs.put(plan, input);
        Stage own = planner.get();
        Operator operator = new ApplyOperator(
                input.operator(),
                own.operator(),
                new Correlation(slots.of(plan.reads()), true, false, demand.drains()),
                slots.of(demand.inside(plan.defines()).variables()),
                false,
                demand.ordered() && Plans.isOrdered(plan.input()),
                host);
        Set<String> bound = plan instanceof Match match ? match.bound() : ((Plan.Paths) plan).bound();
        boolean staysDistinct = input.distinctBy() != null && bound.containsAll(input.distinctBy());
        return new Stage(
                operator,
                () -> "Index: for each batch of rows",
                List.of(input, own),
                staysDistinct ? own.distinctBy() : null);
    }

    private Stage search(Plan.Paths paths, Demand demand) {
        CompiledPath compiled = prepared.compile(paths, host.caller());
        compiled.onWholePaths().forEach(this::noteIfMatching);
        PlannedPaths planned = new PlannedPaths(paths, compiled, demand, settings, environment);
        searches.add(planned);
        return planned.stage();
    }

    private Stage reassemble(Plan.Reassemble whole, Demand demand) {
        Stage input = plan(
                whole.input(),
                demand.through(Set.of(), whole.reads()).with(Duplicates.COUNT).held(false));
        Operator operator = new ReassembleOperator(
                input.operator(),
                whole.graph(),
                whole.stepVariables(),
                settings,
                demand.rows() < Long.MAX_VALUE,
                environment);
        return new Stage(operator, () -> "Index: keep the matches that the config allows", input);
    }

    private Stage join(Match match, Demand demand) {
        boolean everyId = belowUnique && match.origin().opens();
        JoinSettings own = !match.origin().opens()
                ? settings.withCyphersMatches()
                : everyId ? settings.withEveryMatch() : settings;
        if (environment.view() == null) {
            return new Stage(new HostMatchOperator(match.graph(), own, environment), () -> "Neo4j: match");
        }
        CompiledGraph compiled = prepared.compile(match, host.caller());
        compiled.residuals().forEach(residual -> noteIfMatching(residual.expression()));
        PlannedMatch planned = new PlannedMatch(match, compiled, demand, everyId, own, environment);
        matches.add(planned);
        return planned.stage();
    }

    private Stage unique(Unique unique, Demand demand) {
        if (unique.input() instanceof Match match && environment.view() != null) {
            return match(match, demand);
        }
        belowUnique = true;
        Stage input = plan(unique.input(), demand.with(Duplicates.COUNT));
        belowUnique = false;
        Operator operator =
                new UniqueOperator(input.operator(), settings.share(), demand.rows() < Long.MAX_VALUE, host);
        return new Stage(operator, () -> Labels.UNIQUE, input);
    }

    private Stage apply(Plan outer, Plan inner, boolean optional, Demand demand) {
        Set<String> defined = Plans.allDefined(inner);
        Correlation correlation = correlation(inner, demand.drains());
        Stage input = plan(
                outer,
                demand.through(defined, Plans.correlated(inner))
                        .randomIf(!correlation.sharesRuns())
                        .firstBy(optional ? demand.firstBy() : null));
        Demand inside = demand.inside(defined);
        Stage subplan = plan(inner, inside.firstBy(null));
        Operator operator = new ApplyOperator(
                singlyIf(!correlation.sharesRuns(), input.operator()),
                subplan.operator(),
                correlation,
                slots.of(inside.variables()),
                optional,
                demand.ordered() && (Plans.isOrdered(outer) || Plans.isOrdered(inner)),
                host);
        String label = "Index: for each " + (correlation.oneAtATime() ? "row" : "batch of rows");
        return new Stage(operator, () -> label + (optional ? ", optionally" : ""), input, subplan);
    }

    private Stage rollUp(RollUp rollUp, Demand demand) {
        Correlation correlation = correlation(rollUp.inner(), demand.drains());
        Set<String> correlated = Plans.minus(
                Plans.union(Plans.correlated(rollUp.inner()), rollUp.reads()), Plans.allDefined(rollUp.inner()));
        Stage input = plan(
                rollUp.input(), demand.through(rollUp.defines(), correlated).randomIf(!correlation.sharesRuns()));
        String element = rollUp.element();
        Demand inside = switch (rollUp.kind()) {
            case EXISTS -> new Demand(Set.of(), Duplicates.IGNORED, false, true, Long.MAX_VALUE, false, 0, null);
            case COUNT -> Demand.ofGroups(Set.of(), Duplicates.COUNT, false);
            case COLLECT -> Demand.ofClient(Long.MAX_VALUE).through(Set.of(), Set.of(Objects.requireNonNull(element)));
        };
        Stage subplan = plan(rollUp.inner(), inside);
        Operator operator = new RollUpOperator(
                singlyIf(!correlation.sharesRuns(), input.operator()),
                subplan.operator(),
                new Correlation(
                        slots.of(correlated), correlation.sharesRuns(), correlation.oneAtATime(), demand.drains()),
                rollUp.kind(),
                element == null ? -1 : slots.of(element),
                slots.of(rollUp.result()),
                rollUp.guard() == null ? -1 : slots.of(rollUp.guard()),
                host);
        return new Stage(
                operator, () -> "Index: " + rollUp.result() + " := " + rollUp.kind() + " for each row", input, subplan);
    }

    private Correlation correlation(Plan inner, boolean drains) {
        boolean oneAtATime = Plans.operators(inner)
                .anyMatch(operator -> (operator instanceof Project project && project.mayAggregate())
                        || (operator instanceof Slice slice
                                && slice.limit() != null
                                && !(slice.input() instanceof Sort)));
        return new Correlation(slots.of(Plans.correlated(inner)), !Plans.isRandom(inner), oneAtATime, drains);
    }

    /** The rows that a weighted row stands for must not share a random value. */
    private Operator singlyIf(boolean random, Operator input) {
        return random ? arguments -> Weights.expand(input.open(arguments), host.caller()) : input;
    }

    private Stage filter(Filter filter, Demand demand) {
        Expression condition = filter.condition();
        Stage input = plan(filter.input(), evaluating(List.of(condition), Set.of(), demand));
        UnaryOperator<Cursor<Row>> keep = new Computation(environment).filter(condition);
        return new Stage(
                arguments -> keep.apply(input.operator().open(arguments)),
                () -> Labels.computation("filter", List.of(condition), environment),
                input);
    }

    private Stage project(Project project, Demand demand) {
        Map<String, Expression> items = new LinkedHashMap<>(project.items());
        // Neo4j evaluates an item that nothing reads, and so raises its error.
        items.entrySet()
                .removeIf(item -> !demand.variables().contains(item.getKey()) && Expressions.isLookUp(item.getValue()));
        Demand below = evaluating(items.values(), project.defines(), demand);
        Expression firstBy = demand.firstBy() instanceof Expression.Variable key
                ? items.getOrDefault(key.name(), key)
                : demand.firstBy();
        boolean copies = items.values().stream()
                .allMatch(item -> item instanceof Expression.Variable || item instanceof Expression.Literal);
        Stage input = plan(project.input(), (copies ? below.held(demand.held()) : below).firstBy(firstBy));
        if (items.isEmpty()) {
            return input;
        }
        UnaryOperator<Cursor<Row>> compute = new Computation(environment).project(items);
        return new Stage(
                arguments -> compute.apply(input.operator().open(arguments)),
                () -> Labels.computation("project", items.values(), environment),
                input);
    }

    private Demand evaluating(Collection<Expression> expressions, Set<String> defined, Demand demand) {
        return demand.through(defined, Expressions.reads(expressions))
                .randomIf(expressions.stream().anyMatch(Expressions::isRandom))
                .handedOverIf(!expressions.stream().allMatch(environment.interpreter()::knows));
    }

    private Stage unwind(Unwind unwind, Demand demand) {
        List<Expression> list = List.of(unwind.list());
        Stage input = plan(unwind.input(), evaluating(list, unwind.defines(), demand));
        Operator operator = new Computation(environment).unwind(input.operator(), unwind.list(), unwind.variable());
        return new Stage(operator, () -> Labels.computation("unwind", list, environment), input);
    }

    private Stage aggregate(Aggregate aggregate, Demand demand) {
        boolean keepsOperands = aggregate.aggregations().values().stream()
                .allMatch(each -> each.distinct() || each.operand() instanceof Expression.Literal);
        Demand below = Demand.ofGroups(
                aggregate.reads(),
                aggregate.ignoresDuplicates() ? Duplicates.IGNORED : Duplicates.COUNT,
                aggregate.collects() || (demand.ordered() && !aggregate.keys().isEmpty()));
        Stage input = plan(aggregate.input(), below.held(keepsOperands));
        String keys = aggregate.keys().isEmpty() ? "" : " by " + String.join(", ", aggregate.keys());
        return new Stage(
                new AggregateOperator(input.operator(), aggregate.keys(), aggregate.aggregations(), environment),
                () -> "Index: aggregate "
                        + Labels.print(aggregate.aggregations().values()) + keys,
                input);
    }

    private Stage inJoin(Plan.InJoin plan, Demand demand) {
        Stage general = plan(plan.input(), demand);
        Match match = plan.match();
        PlannedMatch planned =
                matches.stream().filter(each -> each.plans(match)).findAny().orElse(null);
        Stage input = inputs.get(match);
        return planned == null
                ? general
                : new PlannedAggregate(plan, planned, demand, environment)
                        .stage(
                                general,
                                input == null ? Streaming.argument() : input.operator(),
                                Objects.requireNonNull(withInputs.get(match)));
    }

    private Stage distinct(Distinct distinct, Demand demand) {
        Demand below = demand.through(demand.variables(), distinct.keys());
        Stage input = plan(distinct.input(), below.with(Duplicates.IGNORED).held(true));
        boolean needless = input.distinctBy() != null && distinct.keys().containsAll(input.distinctBy());
        return new Stage(
                needless ? input.operator() : Streaming.distinct(input.operator(), slots.of(distinct.keys()), host),
                () -> "Index: distinct " + String.join(", ", distinct.keys()),
                input);
    }

    private Stage sort(Sort sort, Demand demand) {
        long top = sort.top().isEmpty()
                ? Long.MAX_VALUE
                : sort.top().stream()
                        .mapToLong(count -> onHost.bound(count, "LIMIT"))
                        .reduce(0, Weights::sum);
        Expression first = new Expression.Variable(sort.keys().get(0).variable());
        Demand below = demand.sorted(sort.reads(), sort.top().isEmpty());
        Stage input = plan(sort.input(), below.firstBy(sort.top().isEmpty() ? null : first));
        List<SortOperator.Column> columns = sort.keys().stream()
                .map(key -> new SortOperator.Column(slots.of(key.variable()), key.descending()))
                .toList();
        return new Stage(
                new SortOperator(input.operator(), columns, top, host),
                () -> (sort.top().isEmpty() ? "Index: sort by " : "Index: top " + top + " by ")
                        + sort.keys().stream()
                                .map(key -> key.variable() + (key.descending() ? " DESC" : ""))
                                .collect(Collectors.joining(", ")),
                input);
    }

    private Stage slice(Slice slice, Demand demand) {
        long skip = slice.skip() == null ? 0 : onHost.bound(slice.skip(), "SKIP");
        long limit = slice.limit() == null ? Long.MAX_VALUE : onHost.bound(slice.limit(), "LIMIT");
        Stage input = plan(slice.input(), demand.sliced(skip, limit));
        return new Stage(
                Streaming.slice(input.operator(), skip, limit),
                () -> "Index:" + (skip > 0 ? " skip " + skip : "") + (slice.limit() == null ? "" : " limit " + limit),
                input);
    }

    private Stage produce(Produce produce, Demand demand) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        Set<String> read = new LinkedHashSet<>();
        produce.columns().forEach((name, variable) -> {
            if (!host.isFreshName(name)) {
                columns.put(name, slots.of(variable));
                read.add(variable);
            }
        });
        Stage input = plan(produce.input(), demand.through(Set.of(), read));
        return new Stage(
                Streaming.produce(input.operator(), columns, slots.of(Plan.RESULT)),
                () -> "Index: return " + Stage.oneLine(String.join(", ", columns.keySet())),
                input);
    }
}
