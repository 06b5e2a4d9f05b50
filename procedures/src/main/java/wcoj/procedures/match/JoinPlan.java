package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.graph.engine.FoldGoal;
import wcoj.core.graph.engine.Options;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.evaluate.Properties;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Host;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.Ordering;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expressions;

/**
 * How one query graph runs on the index in one call: where it starts, what Neo4j filters first, and how it reads
 * properties. Making one looks up {@link Anchors}, and runs nothing: that is left to {@link #prepare} and {@link #join}.
 */
public final class JoinPlan {
    /** A join over this share of all relationships will read enough properties to pay for their columns. */
    private static final double WORTH_COLUMNS = 1.0 / 8;

    /** The join does about this many steps of Neo4j's plan in the time that Neo4j takes to filter one row. */
    private static final int JOIN_STEPS_PER_ROW = 50;

    private final Environment environment;
    private final Host host;
    private final View view;
    private final CompiledGraph compiled;
    private final JoinSettings settings;
    private final @Nullable Ordering ordering;
    private final long matchesWanted;
    private final boolean startsFromInput;
    private final Anchors anchors;

    /** The anchors that hold for every input row, and the conditions that are left to check after the join. */
    public record Start(Anchors anchors, List<Conjunct> residuals) {}

    /**
     * @param matchesWanted how many are likely to be read
     * @param startsFromInput whether the input rows bind some of its variables
     */
    public JoinPlan(
            Environment environment,
            CompiledGraph compiled,
            JoinSettings settings,
            @Nullable Ordering ordering,
            long matchesWanted,
            boolean startsFromInput) {
        this.environment = environment;
        this.host = environment.host();
        this.view = Objects.requireNonNull(environment.view());
        this.compiled = compiled;
        this.settings = settings;
        this.ordering = ordering;
        this.matchesWanted = matchesWanted;
        this.startsFromInput = startsFromInput;
        this.anchors = Anchors.of(compiled.graph(), environment.interpreter()::constant, host.caller());
    }

    public CompiledGraph compiled() {
        return compiled;
    }

    public JoinSettings settings() {
        return settings;
    }

    public Anchors anchors() {
        return anchors;
    }

    /** The anchors of conditions that read the input row. */
    public Anchors anchorsFor(AnyValue[] row) {
        Set<String> inputs = compiled.inputs();
        Interpreter interpreter = environment.interpreter();
        return inputs.isEmpty()
                ? Anchors.NONE
                : Anchors.of(
                        compiled.graph(),
                        value -> !Expressions.isConstant(value) && inputs.containsAll(Expressions.reads(value))
                                ? interpreter.evaluator(value).evaluate(row)
                                : null,
                        host.caller());
    }

    /** Has Neo4j narrow the join where that pays. */
    public Start prepare(Charge charge) {
        Anchors found = anchors.plus(probes().stream()
                .map(probe -> probe.run(host))
                .filter(Objects::nonNull)
                .toList());
        List<Conjunct> residuals = new ArrayList<>(compiled.residuals());
        for (Prefilter prefilter : prefilters()) {
            if (pays(prefilter, new Start(found, residuals))) {
                found = found.plus(prefilter.run(residuals, environment, charge));
                residuals.removeAll(prefilter.settles(residuals));
            }
        }
        return new Start(found, residuals);
    }

    /** What {@link #prepare} is expected to leave. Each thing that it would ask of Neo4j is added to {@code steps}. */
    public Start preview(List<String> steps) {
        probes().forEach(probe -> steps.add("Restrict " + probe.anchored() + " by " + probe.describe()));
        List<Conjunct> residuals = new ArrayList<>(compiled.residuals());
        for (Prefilter prefilter : prefilters()) {
            if (pays(prefilter, new Start(anchors, residuals))) {
                steps.add("Restrict " + prefilter.variables().get(0) + " by " + prefilter.describe(residuals));
                residuals.removeAll(prefilter.settles(residuals));
            }
        }
        return new Start(anchors, residuals);
    }

    /** A new selection of the best matches, or null if the join is not ranked. */
    public @Nullable TopMatches newTop() {
        return ordering == null
                ? null
                : TopMatches.of(ordering, compiled, environment.interpreter(), environment.properties());
    }

    /** What the selection does, for the plan, or null if there is none. */
    public @Nullable String describeTop(Start start) {
        TopMatches top = newTop();
        return top == null
                ? null
                : "keep the best " + top.wanted() + (prunes(start) ? ", and prune the join by their scores" : "");
    }

    /** Whether the join cannot pick one match of each subgraph itself. */
    public boolean picksUniqueAfterwards(Start start) {
        return settings.unique() && (!start.residuals().isEmpty() || compiled.branchesOverlap());
    }

    /** One for each branch. */
    public List<Explanation> explain(Start start, Function<Expansion, @Nullable FoldGoal> goals) {
        return joins(start, environment.slots().newRow(), null, () -> {}).explain(goals);
    }

    private List<Explanation> explain(Start start) {
        return explain(start, expansion -> null);
    }

    /** The joins for input rows that have the values of this one. */
    public IndexMatches join(Start start, AnyValue[] row, @Nullable TopMatches top) {
        Properties properties = environment.properties();
        loadColumns(start, compiled.properties());
        if (top == null || !prunes(start)) {
            return joins(start, row, null, () -> {});
        }
        properties.load(top.weights());
        return joins(start, row, properties.areColumns(top.weights()) ? top : null, () -> {});
    }

    /**
     * The same if the join {@link #decides} the residuals. It throws an {@link UndecidedException} where their arithmetic
     * fails.
     */
    public IndexMatches exactJoin(Start start, AnyValue[] row) {
        loadColumns(start, compiled.properties());
        return joins(start, row, null, () -> {
            throw new UndecidedException();
        });
    }

    /** Whether the join's matches need no further check, unless some arithmetic fails. */
    public boolean decides(Start start) {
        return !picksUniqueAfterwards(start)
                && start.residuals().stream()
                        .allMatch(residual -> compiled.placementOf(residual.expression()) == Placement.PRUNES_JOIN);
    }

    /** Whether a join from this start reads enough properties to pay for their columns. */
    public boolean paysForColumns(Start start) {
        Snapshot snapshot = view.snapshot();
        return !start.anchors().isNarrow()
                && matchesWanted == Long.MAX_VALUE
                && snapshot.edgeCount(compiled.types()) >= WORTH_COLUMNS * snapshot.edgeCount();
    }

    private void loadColumns(Start start, Set<Term.PropertyOf> read) {
        if (!read.isEmpty() && paysForColumns(start)) {
            environment.properties().load(read);
        }
    }

    /** How many nodes or relationships a variable could take, by its labels or types alone. */
    public int population(String variable) {
        if (compiled.branches().isEmpty()) {
            return 0;
        }
        Branch branch = compiled.branches().get(0);
        Term.Element element = (Term.Element) branch.expansion().resolve(variable);
        Snapshot snapshot = view.snapshot();
        if (element.entity() == Entity.RELATIONSHIP) {
            return snapshot.edgeCount(
                    branch.pattern().edges().get(element.variable()).types());
        }
        return branch.pattern().nodes().get(element.variable()).labels().stream()
                .mapToInt(label -> snapshot.label(label).size())
                .min()
                .orElse(snapshot.nodes().size());
    }

    private List<IndexProbe> probes() {
        return startsFromInput
                        || anchors.isNarrow()
                        || compiled.graph().conditions().isEmpty()
                ? List.of()
                : IndexProbe.of(compiled.graph(), !settings.strict(), environment);
    }

    private List<Prefilter> prefilters() {
        return startsFromInput || compiled.residuals().isEmpty()
                ? List.of()
                : Prefilter.all(compiled.graph(), settings.strict(), host);
    }

    /** Whether Neo4j has fewer candidates to look at than the join would cost. */
    private boolean pays(Prefilter prefilter, Start start) {
        return !prefilter.takes(start.residuals()).isEmpty()
                && population(prefilter.variables().get(0))
                        < explain(start).stream()
                                .mapToDouble(branch -> Math.min(branch.estimatedRows(), (double) matchesWanted)
                                        + branch.pairwiseRows() / JOIN_STEPS_PER_ROW)
                                .sum();
    }

    /**
     * Whether the joins skip by the bounds of the best matches. Those cost a read of every weight, which a small join
     * would not win back. And which match stands for a subgraph must not depend on which others were skipped.
     */
    private boolean prunes(Start start) {
        return !picksUniqueAfterwards(start)
                && (!start.anchors().isNarrow()
                        || explain(start).stream()
                                        .mapToDouble(Explanation::estimatedRows)
                                        .sum()
                                > view.snapshot().edgeCount(compiled.types()));
    }

    private IndexMatches joins(Start start, AnyValue[] row, @Nullable TopMatches pruning, Runnable onFailure) {
        Predicates predicates = new Predicates(environment.interpreter().terms(row), onFailure);
        return new IndexMatches(
                view, compiled, start.anchors(), predicates, expansion -> options(expansion, start), pruning);
    }

    private Options options(Expansion expansion, Start start) {
        Options options = settings.options(
                        view, matchesWanted, environment.properties().areColumns(compiled.properties()))
                .withUnique(settings.unique() && start.residuals().isEmpty());
        if (settings.share().of() > 1 && !picksUniqueAfterwards(start)) {
            options = options.withPartition(
                    settings.share().index(), settings.share().of());
        }
        return options.withOrder(settings.order().stream()
                .map(expansion::nodeNamed)
                .filter(node -> node >= 0)
                .distinct()
                .toList());
    }
}
