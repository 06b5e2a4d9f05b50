package wcoj.procedures.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Engine;
import wcoj.core.graph.engine.Explanation;
import wcoj.core.graph.engine.Options;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.compile.Branch;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.compile.Output;
import wcoj.procedures.compile.Program;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Term;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.evaluate.Properties;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.FilteredOpening;
import wcoj.procedures.match.IndexOpening;
import wcoj.procedures.match.Opening;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.match.Seeks;
import wcoj.procedures.match.Shortlist;
import wcoj.procedures.match.Sieve;
import wcoj.procedures.match.TupleAnchor;
import wcoj.procedures.syntax.Expression;

/** How one call would run on the index: where it starts, what Neo4j filters, and how it reads properties. */
final class IndexPlan {
    /** A join over this share of all relationships will read enough properties to pay for their columns. */
    private static final double WORTH_COLUMNS = 1.0 / 8;

    /** The join does about this many steps of Neo4j's plan in the time that Neo4j takes to filter one row. */
    private static final int JOIN_STEPS_PER_ROW = 50;

    private final View view;
    private final Program program;
    private final Skeleton skeleton;
    private final Output output;
    private final Config config;
    private final long matchesWanted;
    private final Evaluators evaluators;
    private final List<Restriction> restrictions;
    private final List<TupleAnchor> tuples;
    private final List<Filter> leftovers;
    private final @Nullable Shortlist shortlist;
    private boolean sifted;

    IndexPlan(View view, Program program, Statement.Reading reading, Config config, Host host, long matchesWanted) {
        this.view = view;
        this.program = program;
        this.skeleton = reading.skeleton();
        this.output = reading.output();
        this.config = config;
        this.matchesWanted = matchesWanted;
        this.evaluators = new Evaluators(host, new Properties(host.caller(), view));
        this.restrictions = new ArrayList<>(Anchors.of(skeleton, host));
        this.tuples = TupleAnchor.of(skeleton, host);
        tuples.forEach(anchor -> restrictions.addAll(anchor.restrictions()));
        this.leftovers = new ArrayList<>(program.leftovers());
        this.shortlist = reading.ordering() == null ? null : Shortlist.of(reading.ordering(), program, evaluators);
        if (!isAnchored() && !skeleton.filters().isEmpty()) {
            restrictions.addAll(new Seeks(skeleton, host).probe());
        }
        if (!leftovers.isEmpty() && !program.branches().isEmpty()) {
            Sieve.all(skeleton, host).forEach(this::siftIfCheaper);
        }
    }

    /** Why Neo4j would be as fast, or null. */
    @Nullable
    String whyNotWorthIt() {
        if (program.isCyclic() || sifted) {
            return null;
        }
        boolean handsOver = !leftovers.isEmpty()
                || (shortlist == null && output.rest() != null && output.streams() && !output.distinct());
        return Choice.bySize(explain(), handsOver);
    }

    List<Explanation> explain() {
        return joins(null).explain(output.isTotal() && leftovers.isEmpty() && !picksUniqueAfterwards());
    }

    Evaluators evaluators() {
        return evaluators;
    }

    List<Restriction> restrictions() {
        return restrictions;
    }

    List<Filter> leftovers() {
        return leftovers;
    }

    @Nullable
    Shortlist shortlist() {
        return shortlist;
    }

    /**
     * Whether the joins skip by the shortlist's bounds. Those cost a read of every weight, which a small join would not
     * win back. And which match stands for a subgraph must not depend on which others were skipped.
     */
    boolean prunes() {
        return shortlist != null
                && !picksUniqueAfterwards()
                && (!isAnchored()
                        || explain().stream()
                                        .mapToDouble(Explanation::estimatedRows)
                                        .sum()
                                > view.snapshot().edgeCount(program.types()));
    }

    boolean picksUniqueAfterwards() {
        return config.unique() && (!leftovers.isEmpty() || program.branchesOverlap());
    }

    Opening open() {
        if (!program.properties().isEmpty()
                && !isAnchored()
                && matchesWanted == Long.MAX_VALUE
                && view.snapshot().edgeCount(program.types())
                        >= WORTH_COLUMNS * view.snapshot().edgeCount()) {
            evaluators.properties().load(program.properties());
        }
        Opening opening = joins(shortlist != null && prunes() && loadsWeights(shortlist) ? shortlist : null);
        if (!leftovers.isEmpty()) {
            opening = new FilteredOpening(opening, leftovers, skeleton, evaluators);
        }
        if (picksUniqueAfterwards()) {
            opening = config.uniqueShareOf(opening, matchesWanted, view.caller().memory());
        }
        return shortlist == null ? opening : shortlist.takenFrom(opening);
    }

    private boolean loadsWeights(Shortlist ranked) {
        evaluators.properties().load(ranked.properties());
        return evaluators.properties().areColumns(ranked.properties());
    }

    private boolean isAnchored() {
        return restrictions.stream().anyMatch(Restriction::isNarrow);
    }

    private IndexOpening joins(@Nullable Shortlist pruning) {
        return new IndexOpening(
                view, program, restrictions, tuples, new Predicates(evaluators), this::options, pruning);
    }

    private Options options(Layout layout) {
        Options options = view.options()
                .withEngine(config.engine() == null ? Engine.AUTO : config.engine())
                .withUnique(config.unique() && leftovers.isEmpty())
                .withLimit(matchesWanted);
        if (!evaluators.properties().areColumns(program.properties())) {
            options = options.withConcurrency(1);
        } else if (config.concurrency() > 0) {
            options = options.withConcurrency(config.concurrency());
        }
        if (config.share().of() > 1 && !picksUniqueAfterwards()) {
            options =
                    options.withPartition(config.share().index(), config.share().of());
        }
        return options.withOrder(config.order().stream()
                .map(layout::nodeNamed)
                .filter(node -> node >= 0)
                .distinct()
                .toList());
    }

    /** Has Neo4j filter before the join, where it has fewer candidates to look at than the join would cost. */
    private void siftIfCheaper(Sieve sieve) {
        if (!sieve.takesAny(leftovers)) {
            return;
        }
        double joinCost = explain().stream()
                .mapToDouble(branch -> Math.min(branch.estimatedRows(), (double) matchesWanted)
                        + branch.pairwiseRows() / JOIN_STEPS_PER_ROW)
                .sum();
        if (population(sieve.variables().get(0)) < joinCost) {
            restrictions.addAll(sieve.sift(leftovers, evaluators.host()));
            sifted = true;
        }
    }

    private int population(String variable) {
        Branch branch = program.branches().get(0);
        Term.Element element = (Term.Element) branch.layout().resolve(new Expression.Variable(variable));
        if (element.entity() == Entity.RELATIONSHIP) {
            return view.snapshot()
                    .edgeCount(branch.pattern().edges().get(element.variable()).types());
        }
        Snapshot snapshot = view.snapshot();
        return branch.pattern().nodes().get(element.variable()).labels().stream()
                .mapToInt(label -> snapshot.label(label).size())
                .min()
                .orElse(snapshot.nodes().size());
    }
}
