package wcoj.procedures.path;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.core.pattern.path.Path;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Slots;
import wcoj.procedures.syntax.Expression;

/** Gives the variables of a path graph their values on a path. */
public final class PathValues {
    private final int[] slots;
    private final List<Function<Path, AnyValue>> values;

    /** Those of the variables that are the graph's. */
    public PathValues(PathGraph graph, Collection<String> variables, Slots layout) {
        List<String> own =
                variables.stream().filter(graph.variables()::contains).toList();
        slots = layout.of(own);
        values = own.stream().map(variable -> valueOf(graph, variable)).toList();
    }

    public void fill(AnyValue[] row, Path path) {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = values.get(i).apply(path);
        }
    }

    private static Function<Path, AnyValue> valueOf(PathGraph graph, String variable) {
        PathLists lists = new PathLists(graph);
        Expression named = new Expression.Variable(variable);
        Place place = lists.placeOf(named);
        if (place != null) {
            ToIntFunction<Path> id = new Positions(graph).idOf(place, 0);
            return path -> element(place.entity(), id.applyAsInt(path));
        }
        PathLists.View view = lists.viewOf(named);
        if (view != null) {
            int stride = graph.segments().get(view.list().segment()).hops().size();
            return path -> list(path, view.list(), stride);
        }
        int segment = graph.segments().stream()
                .map(PathGraph.Segment::stretch)
                .toList()
                .indexOf(variable);
        return segment < 0
                ? path -> stretch(path, 0, path.length())
                : path -> stretch(path, path.junction(segment), path.junction(segment + 1));
    }

    private static AnyValue list(Path path, Elements list, int stride) {
        int from = path.junction(list.segment());
        AnyValue[] elements = new AnyValue[(path.junction(list.segment() + 1) - from) / stride];
        for (int i = 0; i < elements.length; i++) {
            int position = from + i * stride + list.index();
            elements[i] =
                    element(list.entity(), list.entity() == Entity.NODE ? path.node(position) : path.edge(position));
        }
        return VirtualValues.list(elements);
    }

    private static AnyValue element(Entity entity, int id) {
        return entity == Entity.NODE ? VirtualValues.node(id) : VirtualValues.relationship(id);
    }

    private static AnyValue stretch(Path path, int from, int to) {
        long[] nodes = new long[to - from + 1];
        long[] relationships = new long[to - from];
        for (int i = 0; i < relationships.length; i++) {
            nodes[i] = path.node(from + i);
            relationships[i] = path.edge(from + i);
        }
        nodes[relationships.length] = path.node(to);
        return VirtualValues.pathReference(nodes, relationships);
    }
}
