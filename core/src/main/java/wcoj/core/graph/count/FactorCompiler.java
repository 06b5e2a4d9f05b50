package wcoj.core.graph.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Intersections;
import wcoj.core.graph.intersect.Intersections.Recipe;
import wcoj.core.graph.intersect.TableCandidates;
import wcoj.core.graph.intersect.Tally;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.Source;
import wcoj.core.graph.plan.Sum;
import wcoj.core.graph.plan.VariableSet;

/** Turns the {@link Sum}s of a pass into the loops that one thread runs. */
final class FactorCompiler {
    private final Inputs inputs;
    private final SumInputs sumInputs;
    private final Frame frame;
    private final Intersections intersections;

    private final IdentityHashMap<Sum, Integer> shared;
    private final Map<Integer, RecentValues> recent = new HashMap<>();

    FactorCompiler(Frame frame, SumInputs sumInputs, IdentityHashMap<Sum, Integer> shared) {
        this.frame = frame;
        this.sumInputs = sumInputs;
        this.shared = shared;
        inputs = sumInputs.inputs();
        intersections = new Intersections(frame, inputs::adjacency, sumInputs.ranks());
    }

    Summation root(Sum sum) {
        return summation(sum, List.of());
    }

    /** The loops from a root down to its variable of {@link Sum.Method#GROUPS}, if it has one. */
    GroupLoop groups(Sum sum, List<Integer> path) {
        Sum inner = sum.branches().stream().filter(Sum::hasGroups).findAny().orElse(null);
        return new GroupLoop(
                path.isEmpty() ? null : candidates(sum, path),
                summation(sum, path),
                inner == null ? null : groups(inner, below(sum, path)),
                feeders(sum, path));
    }

    /** For a sum below the root: the nodes that lead on to the groups, if each adds at most its own weight to a group. */
    private @Nullable Candidates feeders(Sum sum, List<Integer> path) {
        if (path.size() != 1 || !sum.loops().isEmpty()) {
            return null;
        }
        if (sum.tables().isEmpty() && sum.branches().size() == 1) {
            Sum last = sum.branches().get(0);
            return last.method() == Sum.Method.GROUPS
                            && isPlainLeaf(last)
                            && last.sources().stream().allMatch(this::countsOnce)
                    ? candidates(sum, path)
                    : null;
        }
        Sum.Table table = sum.tables().size() == 1
                        && sum.branches().isEmpty()
                        && sum.sources().isEmpty()
                ? sum.tables().get(0)
                : null;
        return table != null && isPlainLeaf(table.sum()) && countsOnce(table.step())
                ? candidates(table.sum(), path)
                : null;
    }

    private boolean countsOnce(Source source) {
        return !source.weighed() || !inputs.adjacency(source.view()).hasParallelEdges();
    }

    private static boolean isPlainLeaf(Sum sum) {
        return isLeaf(sum) && sum.tables().isEmpty();
    }

    /** The loop of a sum, below the variables of {@code path}. A branch with groups is left to a {@link GroupLoop}. */
    private Summation summation(Sum sum, List<Integer> path) {
        List<Factor> factors = new ArrayList<>();
        sum.loops().forEach(loop -> factors.add(new SelfLoops(frame, loop, inputs)));
        Recipe anyNode = new Recipe(path, List.of(), List.of(), 0, 0, List.of());
        sum.tables().stream()
                .skip(1)
                .forEach(table -> factors.add(new TableFactor(frame, sum.variable(), table(table, anyNode, false))));
        sum.branches().stream()
                .filter(branch -> !branch.hasGroups())
                .forEach(branch -> factors.add(branch(branch, below(sum, path))));
        return new Summation(frame, sum.variable(), factors);
    }

    private static List<Integer> below(Sum sum, List<Integer> path) {
        return Stream.concat(path.stream(), Stream.of(sum.variable())).toList();
    }

    private Factor branch(Sum sum, List<Integer> path) {
        Factor factor = factor(sum, path);
        Integer place = shared.get(sum);
        if (place == null) {
            return factor;
        }
        RecentValues values = recent.computeIfAbsent(
                place, unused -> new RecentValues(inputs.tries().nodeLimit(), frame.meter));
        return new SharedFactor(frame, path.get(path.size() - 1), factor, values);
    }

    private Factor factor(Sum sum, List<Integer> path) {
        Factor onLists;
        if (isLeaf(sum)) {
            onLists = new LeafFactor(tally(sum, path), path.get(path.size() - 1));
        } else {
            Candidates candidates = candidates(sum, path);
            Summation summation = summation(sum, path);
            onLists = () -> summation.over(candidates.current());
        }
        return switch (sum.method()) {
            case LISTS, GROUPS -> onLists;
            case MEMO ->
                new MemoFactor(
                        frame,
                        Integer.numberOfTrailingZeros(sum.context()),
                        onLists,
                        inputs.tries().nodeLimit());
            case BIT_ROWS -> bitRows(sum, path, onLists);
        };
    }

    private Factor bitRows(Sum first, List<Integer> path, Factor onLists) {
        int root = path.get(0);
        List<Sum> chain = new ArrayList<>(List.of(first));
        while (!chain.get(chain.size() - 1).branches().isEmpty()) {
            chain.add(chain.get(chain.size() - 1).branches().get(0));
        }
        List<Candidates> allowed = new ArrayList<>();
        for (Sum sum : chain) {
            List<Source> fromRoot = sum.sources().stream()
                    .filter(source -> source.from() == root)
                    .toList();
            allowed.add(intersections.candidates(
                    null,
                    new Recipe(
                            path,
                            fromRoot,
                            domain(sum),
                            sum.after() & 1 << root,
                            sum.before() & 1 << root,
                            sum.ranked())));
        }
        return new BitRows(chain, allowed, onLists, inputs, frame.meter);
    }

    private Candidates candidates(Sum sum, List<Integer> path) {
        Recipe recipe = recipe(sum, path);
        return intersections.candidates(table(sum, recipe), recipe);
    }

    private Tally tally(Sum sum, List<Integer> path) {
        Recipe recipe = recipe(sum, path);
        return intersections.tally(table(sum, recipe), recipe);
    }

    private @Nullable Candidates table(Sum sum, Recipe recipe) {
        return sum.tables().isEmpty() ? null : table(sum.tables().get(0), recipe, sum.method() == Sum.Method.GROUPS);
    }

    private TableCandidates table(Sum.Table table, Recipe recipe, boolean anyOrder) {
        int context = table.sum().context();
        int depth = recipe.path().size();
        while (!VariableSet.has(context, recipe.path().get(depth - 1))) {
            depth--;
        }
        List<Integer> outer = recipe.path().subList(0, depth);
        Candidates candidates = candidates(table.sum(), outer);
        Summation summation = summation(table.sum(), outer);
        return intersections.table(
                context, table.step(), recipe, anyOrder, into -> summation.into(into, candidates.current()));
    }

    private Recipe recipe(Sum sum, List<Integer> path) {
        return new Recipe(path, sum.sources(), domain(sum), sum.after(), sum.before(), sum.ranked());
    }

    private List<NodeBits> domain(Sum sum) {
        NodeBits domain = sumInputs.nodesOf(sum.domain());
        return domain == null ? List.of() : List.of(domain);
    }

    private static boolean isLeaf(Sum sum) {
        return sum.branches().isEmpty() && sum.loops().isEmpty();
    }
}
