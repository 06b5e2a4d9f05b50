package wcoj.procedures.operator;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.EndsCursor;
import wcoj.core.pattern.path.Path;
import wcoj.core.pattern.path.PathCursor;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.pattern.path.PathSearch.Goal;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.path.PathGraph;
import wcoj.procedures.path.PathPlan;
import wcoj.procedures.path.PathValues;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Searches for paths from a batch of arguments, which may bind the start, the end or both. As for a join, there is one
 * search for each set of other values that its conditions read.
 */
public final class PathsOperator implements Operator {
    private final PathPlan plan;
    private final PathGraph graph;
    private final List<String> bound;
    private final Set<String> wanted;
    private final Goal goal;
    private final long selected;
    private final Environment environment;

    /**
     * Fills the {@code wanted} variables, which for the goals {@code ENDS} and {@code COUNTS} must be ends.
     *
     * @param selected how many paths or groups a selector keeps
     */
    public PathsOperator(PathPlan plan, Set<String> bound, Set<String> wanted, Goal goal, long selected) {
        this.plan = plan;
        this.graph = plan.compiled().graph();
        this.bound = List.copyOf(bound);
        this.wanted = wanted;
        this.goal = goal;
        this.selected = selected;
        this.environment = plan.environment();
    }

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        return Cursor.concat(
                InputTable.of(arguments, bound, variable -> true, graph.inputs(), environment),
                table -> search(table, arguments));
    }

    private Cursor<Row> search(InputTable table, List<Row> arguments) {
        AnyValue[] given = table.first().values;
        int[] starts = table.column(graph.start());
        int[] ends = graph.isClosed() ? null : table.column(graph.end());
        Endpoints endpoints = new Endpoints(
                starts != null ? starts : plan.anchor(true, given),
                ends != null || graph.isClosed() ? ends : plan.anchor(false, given),
                starts != null && ends != null);
        plan.loadColumns(endpoints);
        if (graph.refusesEqualEnds()) {
            checkEndsDiffer(endpoints, given);
        }
        AtomicBoolean failed = new AtomicBoolean();
        PathSearch search = plan.search(endpoints, given, () -> failed.set(true), false);
        if (search == null) {
            return Cursor.empty();
        }
        if (goal == Goal.ENDS || goal == Goal.COUNTS) {
            Cursor<Row> rows = ends(search, table, arguments);
            if (plan.compiled().mayFail().isEmpty()) {
                return rows;
            }
            // The rows are held back, since only those of listed paths can be checked after a failure.
            Charge charge = environment.host().newCharge();
            RowBuffer held = new RowBuffer(charge);
            return Cursor.lazy(() -> {
                        rows.drain(held::add);
                        return failed.get()
                                ? paths(search.all(), table, arguments, failed)
                                : Cursor.over(held.rows(), () -> {});
                    })
                    .onClose(rows::close)
                    .onClose(charge::release);
        }
        PathCursor paths = goal == Goal.ALL
                ? search.all()
                : search.shortest(selected, graph.selection().groups());
        return paths(paths, table, arguments, failed);
    }

    /** Lets Neo4j raise its error for {@code shortestPath} from a node to itself, unless its settings allow that. */
    private void checkEndsDiffer(Endpoints endpoints, AnyValue[] given) {
        PathSearch search = plan.search(endpoints, given, () -> {}, true);
        if (search != null) {
            try (EndsCursor same = search.ends(true, false)) {
                if (same.next()) {
                    environment
                            .host()
                            .ask(
                                    "WITH %1$s AS a, %1$s AS b MATCH p = shortestPath((a)-[*1..1]->(b)) RETURN count(p)",
                                    VirtualValues.node(same.start()));
                }
            }
        }
    }

    private Cursor<Row> ends(PathSearch search, InputTable table, List<Row> arguments) {
        boolean start = bound.contains(graph.start()) || wanted.contains(graph.start());
        boolean end = !graph.isClosed() && (bound.contains(graph.end()) || wanted.contains(graph.end()));
        int startSlot = wanted.contains(graph.start()) ? environment.slots().of(graph.start()) : -1;
        int endSlot = end && wanted.contains(graph.end()) ? environment.slots().of(graph.end()) : -1;
        EndsCursor ends = goal == Goal.ENDS ? search.ends(start, end) : search.counts(start, end);
        View view = Objects.requireNonNull(environment.view());
        int[] key = new int[bound.size()];
        return table.join(
                Cursor.of(() -> ends.next() ? ends : null, ends::close)
                        .filter(each -> !(start && view.deletedByOthers(Entity.NODE, each.start()))
                                && !(end && view.deletedByOthers(Entity.NODE, each.end()))),
                each -> key(key, start ? each.start() : -1, end ? each.end() : -1),
                (each, argument) -> {
                    Row row = Row.of(arguments, argument);
                    if (startSlot >= 0) {
                        row.values[startSlot] = VirtualValues.node(each.start());
                    }
                    if (endSlot >= 0) {
                        row.values[endSlot] = VirtualValues.node(each.end());
                    }
                    row.weight = each.weight();
                    return row;
                });
    }

    private Cursor<Row> paths(PathCursor paths, InputTable table, List<Row> arguments, AtomicBoolean failed) {
        PathValues values = new PathValues(graph, wanted, environment.slots());
        List<Expression> doubtful = plan.compiled().mayFail();
        PathValues read = new PathValues(graph, Expressions.reads(doubtful), environment.slots());
        Predicate<AnyValue[]> holds = environment.interpreter().condition(Expressions.allOf(doubtful));
        Predicate<Path> passes = path -> {
            AnyValue[] row = table.first().values.clone();
            read.fill(row, path);
            return holds.test(row);
        };
        int[] key = new int[bound.size()];
        return table.join(
                Cursor.of(() -> paths.next() ? paths.path() : null, paths::close)
                        .filter(path -> isIntact(path) && (!failed.get() || passes.test(path))),
                path -> key(key, path.node(0), path.node(path.length())),
                (path, argument) -> {
                    Row row = Row.of(arguments, argument);
                    values.fill(row.values, path);
                    return row;
                });
    }

    private int[] key(int[] into, int start, int end) {
        for (int i = 0; i < into.length; i++) {
            into[i] = bound.get(i).equals(graph.start()) ? start : end;
        }
        return into;
    }

    /** Neo4j would no longer find what others have deleted since the snapshot. A node goes with its relationships. */
    private boolean isIntact(Path path) {
        View view = Objects.requireNonNull(environment.view());
        for (int position = 0; position < path.length(); position++) {
            if (view.deletedByOthers(Entity.RELATIONSHIP, path.edge(position))) {
                return false;
            }
        }
        return !view.deletedByOthers(Entity.NODE, path.node(0));
    }
}
