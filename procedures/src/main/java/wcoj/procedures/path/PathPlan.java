package wcoj.procedures.path;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.view.View;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.evaluate.Predicates;
import wcoj.procedures.match.Anchors;
import wcoj.procedures.match.JoinSettings;
import wcoj.procedures.match.Restriction;
import wcoj.procedures.pattern.Equality;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.QueryGraph.Vertex;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/** How one path graph is searched in one call. */
public record PathPlan(CompiledPath compiled, JoinSettings settings, long pathsWanted, Environment environment) {
    /** A search over this share of all relationships will read enough properties to pay for their columns. */
    private static final double WORTH_COLUMNS = 1.0 / 8;

    /** The store of a graph with this many relationships is scanned in a few tens of milliseconds. */
    private static final int SMALL_GRAPH = 1 << 17;

    /** The nodes that conditions name for the start or the end, given the values of an input row, or null. */
    public int @Nullable [] anchor(boolean ofStart, AnyValue[] row) {
        PathGraph graph = compiled.graph();
        Vertex vertex = graph.junctions().get(ofStart ? 0 : graph.segments().size());
        List<Conjunct> own = graph.conditions().stream()
                .filter(condition -> Equality.on(vertex.name(), condition) != null)
                .map(condition -> new Conjunct(condition, 0, QueryGraph.Role.OWN))
                .toList();
        if (own.isEmpty()) {
            return null;
        }
        Set<String> inputs = graph.inputs();
        Interpreter interpreter = environment.interpreter();
        return Anchors.of(
                        new QueryGraph(List.of(vertex), List.of(), List.of(), own, Set.of(vertex.name())),
                        value -> Expressions.isConstant(value)
                                ? interpreter.constant(value)
                                : inputs.containsAll(Expressions.reads(value))
                                        ? interpreter.evaluator(value).evaluate(row)
                                        : null,
                        environment.host().caller())
                .restrictions()
                .stream()
                .map(Restriction::ids)
                .min(Comparator.comparingInt(ids -> ids.length))
                .orElse(null);
    }

    /** Loads the columns that a search from these ends will read enough of. */
    public void loadColumns(Endpoints endpoints) {
        Snapshot snapshot = view().snapshot();
        boolean narrow = Stream.of(endpoints.starts(), endpoints.ends())
                .anyMatch(ids -> ids != null && ids.length <= Restriction.FEW);
        boolean large = !narrow
                && pathsWanted == Long.MAX_VALUE
                && snapshot.edgeCount(compiled.allTypes()) >= WORTH_COLUMNS * snapshot.edgeCount();
        if (large || Math.max(snapshot.edgeCount(), snapshot.nodeLimit()) <= SMALL_GRAPH) {
            environment.properties().load(compiled.properties);
        }
    }

    /**
     * The search for input rows that have the values of this one, or null if it can find nothing.
     *
     * @param onFailure is told, on any thread, when a test passes only because its arithmetic has failed
     * @param empty whether to look for nodes that pass as both ends of the path, instead of for paths
     */
    public @Nullable PathSearch search(Endpoints endpoints, AnyValue[] row, Runnable onFailure, boolean empty) {
        PatternAssembly assembly = new PatternAssembly(
                compiled, new Predicates(environment.interpreter().terms(row), onFailure), environment);
        PathGraph graph = compiled.graph();
        List<Expression> whole = empty ? compiled.onEnds : compiled.onWholePaths();
        if (!whole.isEmpty()) {
            PathValues values = new PathValues(graph, Expressions.reads(whole), environment.slots());
            Predicate<AnyValue[]> holds = environment.interpreter().condition(Expressions.allOf(whole));
            assembly.require(path -> {
                AnyValue[] filled = row.clone();
                values.fill(filled, path);
                return holds.test(filled);
            });
        }

        PathPattern pattern = assembly.build(empty);
        Options options = settings.options(
                view(), pathsWanted, whole.isEmpty() && environment.properties().areColumns(compiled.properties));
        return pattern == null ? null : view().matcher().paths(view().snapshot(), pattern, endpoints, options);
    }

    private View view() {
        return Objects.requireNonNull(environment.view());
    }
}
