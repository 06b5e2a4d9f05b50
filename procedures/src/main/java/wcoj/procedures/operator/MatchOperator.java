package wcoj.procedures.operator;

import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.JoinPlan;
import wcoj.procedures.match.Match;
import wcoj.procedures.match.Request;
import wcoj.procedures.match.TopMatches;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Joins a batch of arguments with a query graph on the index. The arguments are the join's input table. If conditions
 * read other values of theirs, as in {@code WITH a, 5 AS k MATCH (a)-[r]->() WHERE r.w > k}, there is one join for each
 * set of such values.
 */
public final class MatchOperator implements Operator {
    private final Supplier<JoinPlan> plans;
    private final List<String> bound;
    private final Request request;
    private final boolean limited;
    private final Environment environment;
    private JoinPlan.@Nullable Start start;

    /**
     * @param request what is read of the variables that the arguments do not bind
     * @param limited whether only some rows are wanted
     */
    public MatchOperator(
            Supplier<JoinPlan> plans, Set<String> bound, Request request, boolean limited, Environment environment) {
        this.plans = plans;
        this.bound = List.copyOf(bound);
        this.request = request;
        this.limited = limited;
        this.environment = environment;
    }

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        JoinPlan plan = plan();
        Charge charge = environment.host().newCharge();
        return Cursor.concat(tables(arguments), table -> join(plan, start(prepared(charge), table), table, arguments))
                .onClose(charge::release);
    }

    JoinPlan plan() {
        return plans.get();
    }

    List<String> bound() {
        return bound;
    }

    /** Where every join starts. Neo4j narrows it once for the call. */
    JoinPlan.Start prepared(Charge charge) {
        if (start == null) {
            start = plan().prepare(charge);
        }
        return start;
    }

    Collection<InputTable> tables(List<Row> arguments) {
        CompiledGraph compiled = plan().compiled();
        return InputTable.of(arguments, bound, compiled.graph()::isVertex, compiled.inputs(), environment);
    }

    /** Where the join for one table starts. */
    JoinPlan.Start start(JoinPlan.Start common, InputTable table) {
        Anchors anchors = common.anchors().plus(plan().anchorsFor(table.first().values));
        InputAnchors fromInput = new InputAnchors(
                plan().compiled().graph(), bound, environment.host().caller());
        return new JoinPlan.Start(bound.isEmpty() ? anchors : anchors.plus(fromInput.of(table)), common.residuals());
    }

    private Cursor<Row> join(JoinPlan plan, JoinPlan.Start from, InputTable table, List<Row> arguments) {
        AnyValue[] given = table.first().values;
        TopMatches top = arguments.size() == 1 ? plan.newTop() : null;
        boolean picks = plan.picksUniqueAfterwards(from);
        List<Expression> residuals = Conjunct.byClause(from.residuals());

        Set<String> filled = new LinkedHashSet<>(request.variables());
        filled.addAll(Expressions.reads(residuals));
        filled.retainAll(plan.compiled().graph().variables());
        Request.Kind kind = top != null || picks
                ? Request.Kind.EVERY_ID
                : residuals.isEmpty() || request.kind() == Request.Kind.EVERY_ID ? request.kind() : Request.Kind.ROWS;
        Bindings bindings = new Bindings(filled, kind == Request.Kind.EVERY_ID, environment);
        filled.addAll(bound);

        Cursor<Match> matches = plan.join(from, given, top).matches(new Request(kind, filled));
        Cursor<Row> rows =
                table.join(matches, boundIds(), (match, argument) -> bindings.row(match, arguments, argument));
        for (Expression residual : residuals) {
            rows = new Computation(environment).filter(residual).apply(rows);
        }
        Cursor<Row> filtered = rows;
        Host host = environment.host();
        Cursor<Row> picked = picks
                ? new UniqueOperator(same -> filtered, plan.settings().share(), limited, host).open(arguments)
                : filtered;
        return top == null ? picked : top.select(picked, Row::match, host.newCharge());
    }

    /** The ids that a match gives to the bound variables, in an array that serves again. */
    private Function<Match, int[]> boundIds() {
        int[] ids = new int[bound.size()];
        IdentityHashMap<Expansion, Term.Element[]> elements = new IdentityHashMap<>(2);
        Function<Expansion, Term.Element[]> resolve =
                expansion -> bound.stream().map(expansion::resolve).toArray(Term.Element[]::new);
        return match -> {
            if (ids.length > 0) {
                Term.Element[] own = elements.computeIfAbsent(match.expansion(), resolve);
                Arrays.setAll(ids, i -> match.idOf(own[i]));
            }
            return ids;
        };
    }
}
