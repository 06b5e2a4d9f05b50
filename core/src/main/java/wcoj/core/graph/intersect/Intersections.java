package wcoj.core.graph.intersect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.plan.EdgeView;
import wcoj.core.graph.plan.RankBound;
import wcoj.core.graph.plan.Source;
import wcoj.core.graph.plan.VariableSet;

/**
 * Builds one thread's {@link Candidates}. A variable's lists form a chain, outermost first, in which each link
 * intersects the link before it with one more list. Variables whose chains begin alike share those links: in a
 * 4-clique, c takes out(a) &amp; out(b), and d takes that same result &amp; out(c).
 */
public final class Intersections {
    private final Frame frame;
    private final Function<EdgeView, AdjacencyArray> adjacencies;
    private final Map<Integer, long[]> ranks;
    private final Map<List<Object>, Candidates> links = new HashMap<>();

    /**
     * What a variable's node must satisfy.
     *
     * @param path the variables that are bound before it, outermost first
     * @param sources in the order of the path
     * @param after variables whose nodes must be lower
     * @param before variables whose nodes must be higher
     */
    public record Recipe(
            List<Integer> path,
            List<Source> sources,
            List<NodeBits> domain,
            int after,
            int before,
            List<RankBound> ranked) {

        /** The bounds that some of the variables set. */
        private List<RankBound> rankedBy(int variables) {
            return ranked.stream()
                    .filter(bound -> VariableSet.has(variables, bound.other()))
                    .toList();
        }
    }

    /** {@code ranks} has the rank of each node in each order that a recipe names. */
    public Intersections(Frame frame, Function<EdgeView, AdjacencyArray> adjacencies, Map<Integer, long[]> ranks) {
        this.ranks = ranks;
        this.frame = frame;
        this.adjacencies = adjacencies;
    }

    /**
     * The nodes that satisfy a recipe.
     *
     * @param start candidates to begin with, made here for the same recipe; required if it has no source
     */
    public Candidates candidates(@Nullable Candidates start, Recipe recipe) {
        Candidates chain = chain(start, recipe, recipe.sources().size());
        if (chain == null) {
            throw new IllegalArgumentException("A variable needs a list or a start");
        }
        int unknown = ~boundBy(chain.trigger, recipe);
        int late = (recipe.after() | recipe.before()) & unknown;
        return ranked(late == 0 ? chain : cut(chain, recipe, deepest(late, recipe)), recipe.rankedBy(unknown), recipe);
    }

    /** The same as {@link #candidates}, when only their total weight matters. */
    public Tally tally(@Nullable Candidates start, Recipe recipe) {
        int lists = recipe.sources().size();
        if (lists == 0 || (lists == 1 && start == null && !recipe.domain().isEmpty())) {
            return new Tally(candidates(start, recipe), null);
        }
        Candidates hoisted = chain(start, recipe, lists - 1);
        if (!recipe.rankedBy(hoisted == null ? -1 : ~boundBy(hoisted.trigger, recipe))
                .isEmpty()) {
            return new Tally(candidates(start, recipe), null);
        }
        return new Tally(hoisted, reader(recipe.sources().get(lists - 1), recipe, -1, hoisted));
    }

    /** Candidates to start a chain with: sorted nodes that never change, such as an anchor. */
    public Candidates constant(int[] nodes, Recipe recipe) {
        SortedRun all = new SortedRun();
        all.nodes = nodes;
        all.to = nodes.length;
        return filtered(Frame.CONSTANT, false, () -> all, recipe);
    }

    /** Candidates to start a chain with: the one node of an earlier variable. */
    public Candidates same(int variable, Recipe recipe) {
        SortedRun one = new SortedRun();
        one.nodes = frame.nodes;
        one.from = variable;
        one.to = variable + 1;
        return filtered(variable, false, () -> one, recipe);
    }

    /**
     * Candidates to start a chain with: a table that {@code filler} adds up from lists of {@code step}, whenever a
     * variable of its context changes.
     *
     * @param anyOrder whether the reader of the recipe's candidates does not need them sorted
     */
    public TableCandidates table(
            int context, Source step, Recipe recipe, boolean anyOrder, Consumer<TableCandidates> filler) {
        int trigger = deepest(context, recipe);
        int known = boundBy(trigger, recipe);
        boolean onlyListed = anyOrder && recipe.sources().isEmpty() && (recipe.after() | recipe.before()) == 0;
        return new TableCandidates(
                frame,
                trigger,
                reader(step, recipe, known, null),
                filters(recipe.domain(), recipe.rankedBy(known)),
                onlyListed,
                filler);
    }

    private @Nullable Candidates chain(@Nullable Candidates start, Recipe recipe, int lists) {
        Candidates chain = start;
        for (Source source : recipe.sources().subList(0, lists)) {
            Candidates outer = chain;
            int trigger = deepest(1 << source.from() | (outer == null ? 0 : variableSet(outer.trigger)), recipe);
            int known = boundBy(trigger, recipe);
            ListReader list = reader(source, recipe, known, outer);
            List<Object> key = List.of(
                    outer == null ? recipe.domain() : outer, source, recipe.after() & known, recipe.before() & known);
            chain = links.computeIfAbsent(
                    key, unused -> outer == null ? first(trigger, list, recipe) : narrowed(trigger, outer, list));
            chain = ranked(
                    chain, recipe.rankedBy(known & ~(outer == null ? 0 : boundBy(outer.trigger, recipe))), recipe);
        }
        return chain;
    }

    /** The candidates that lie within some bounds on their ranks. */
    private Candidates ranked(Candidates outer, List<RankBound> bounds, Recipe recipe) {
        if (bounds.isEmpty()) {
            return outer;
        }
        int compared = bounds.stream()
                .mapToInt(bound -> 1 << bound.other())
                .reduce(variableSet(outer.trigger), (a, b) -> a | b);
        int trigger = deepest(compared, recipe);
        return links.computeIfAbsent(
                List.of(outer, bounds, trigger),
                unused -> filtered(trigger, outer.weighted, outer::current, filters(List.of(), bounds)));
    }

    private Candidates first(int trigger, ListReader list, Recipe recipe) {
        if (recipe.domain().isEmpty()) {
            return new Candidates(frame, trigger, list.weighted) {
                @Override
                void compute() {
                    list.read(run);
                }
            };
        }
        SortedRun whole = new SortedRun();
        return filtered(
                trigger,
                list.weighted,
                () -> {
                    list.read(whole);
                    return whole;
                },
                recipe);
    }

    private Candidates narrowed(int trigger, Candidates outer, ListReader list) {
        return new Candidates(frame, trigger, outer.weighted || list.weighted) {
            @Override
            void compute() {
                outer.intersect(list, run);
            }
        };
    }

    private Candidates filtered(int trigger, boolean weighted, Supplier<SortedRun> whole, Recipe recipe) {
        return filtered(trigger, weighted, whole, filters(recipe.domain(), List.of()));
    }

    private Candidates filtered(int trigger, boolean weighted, Supplier<SortedRun> whole, NodeFilters filters) {
        return new Candidates(frame, trigger, weighted) {
            @Override
            void compute() {
                run.copy(whole.get(), weighted, frame.meter);
                filters.apply(run);
            }
        };
    }

    /** Applies the comparisons with variables that are bound after all the lists are known. */
    private Candidates cut(Candidates outer, Recipe recipe, int trigger) {
        int[] after = VariableSet.of(recipe.after());
        int[] before = VariableSet.of(recipe.before());
        return new Candidates(frame, trigger, outer.weighted) {
            @Override
            void compute() {
                run.view(outer.current());
                for (int variable : after) {
                    run.keepAbove(frame.nodes[variable]);
                }
                for (int variable : before) {
                    run.keepBelow(frame.nodes[variable]);
                }
            }
        };
    }

    /** Reads a list with the comparisons against the {@code known} variables, to meet it with {@code hoisted}. */
    private ListReader reader(Source source, Recipe recipe, int known, @Nullable Candidates hoisted) {
        int compared = (recipe.after() | recipe.before()) & known;
        return new ListReader(
                frame,
                adjacencies.apply(source.view()),
                source.from(),
                source.weighed(),
                recipe.after() & known,
                recipe.before() & known,
                hoisted != null && VariableSet.within(compared, boundBy(hoisted.trigger, recipe)));
    }

    private NodeFilters filters(List<NodeBits> domain, List<RankBound> bounds) {
        return new NodeFilters(frame, domain, bounds, ranks);
    }

    private static int variableSet(int trigger) {
        return trigger == Frame.CONSTANT ? 0 : 1 << trigger;
    }

    private static int deepest(int variables, Recipe recipe) {
        int deepest = Frame.CONSTANT;
        for (int variable : recipe.path()) {
            deepest = VariableSet.has(variables, variable) ? variable : deepest;
        }
        return deepest;
    }

    /** The variables of the path up to and including {@code trigger}. */
    private static int boundBy(int trigger, Recipe recipe) {
        int bound = 0;
        for (int variable : recipe.path().subList(0, recipe.path().indexOf(trigger) + 1)) {
            bound |= 1 << variable;
        }
        return bound;
    }
}
