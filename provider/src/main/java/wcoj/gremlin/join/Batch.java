package wcoj.gremlin.join;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import wcoj.gremlin.shape.Shape;
import wcoj.gremlin.shape.Term.Place;

/**
 * The traversers that enter one join. If they fix one place, there may be many, and each match goes to those that hold
 * its vertex there. If they fix several places, there is just one traverser.
 */
final class Batch {
    private final List<Place> places;
    private final Int2ObjectOpenHashMap<List<Traverser.Admin<Object>>> byNode = new Int2ObjectOpenHashMap<>();
    private final Map<Place, int[]> anchors = new LinkedHashMap<>();
    private final List<Traverser.Admin<Object>> unfit = new ArrayList<>();

    Batch(Shape.Input input, List<Traverser.Admin<Object>> traversers, MirrorView view) {
        places = input.places();
        for (Traverser.Admin<Object> traverser : traversers) {
            int[] nodes = nodes(input, traverser, view);
            if (nodes == null) {
                unfit.add(traverser);
                continue;
            }
            byNode.computeIfAbsent(nodes[0], node -> new ArrayList<>(1)).add(traverser);
            for (int i = 1; i < nodes.length; i++) {
                anchors.put(places.get(i), new int[] {nodes[i]});
            }
        }
        if (!byNode.isEmpty()) {
            anchors.put(places.get(0), byNode.keySet().toIntArray());
        }
    }

    /** Those that are not what the shape expects, such as one with a label that holds no vertex. */
    List<Traverser.Admin<Object>> unfit() {
        return unfit;
    }

    boolean isEmpty() {
        return byNode.isEmpty();
    }

    Map<Place, int[]> anchors() {
        return anchors;
    }

    /** The place whose node tells which traversers a match belongs to. */
    Place key() {
        return places.get(0);
    }

    List<Traverser.Admin<Object>> at(int node) {
        return byNode.get(node);
    }

    long bulkAt(int node) {
        long bulk = 0;
        for (Traverser.Admin<Object> traverser : at(node)) {
            bulk = Math.addExact(bulk, traverser.bulk());
        }
        return bulk;
    }

    /** The bulk at each node, if it is the same at all. */
    OptionalLong commonBulk() {
        long[] bulks = byNode.keySet()
                .intStream()
                .mapToLong(this::bulkAt)
                .distinct()
                .limit(2)
                .toArray();
        return bulks.length == 1 ? OptionalLong.of(bulks[0]) : OptionalLong.empty();
    }

    private int @Nullable [] nodes(Shape.Input input, Traverser.Admin<Object> traverser, MirrorView view) {
        int[] nodes = new int[places.size()];
        Arrays.fill(nodes, MirrorView.NONE);
        if (input.current() != null && !fix(nodes, input.current(), traverser.get(), view)) {
            return null;
        }
        Path path = traverser.path();
        for (Map.Entry<String, Place> bound : input.bound().entrySet()) {
            if (!path.hasLabel(bound.getKey())
                    || !fix(nodes, bound.getValue(), path.get(Pop.last, bound.getKey()), view)) {
                return null;
            }
        }
        return input.unbound().stream().anyMatch(path::hasLabel) ? null : nodes;
    }

    private boolean fix(int[] nodes, Place place, @Nullable Object value, MirrorView view) {
        int node = value instanceof Vertex vertex ? view.node(vertex) : MirrorView.NONE;
        int position = places.indexOf(place.resolve());
        boolean agrees = nodes[position] == MirrorView.NONE || nodes[position] == node;
        nodes[position] = node;
        return node != MirrorView.NONE && agrees;
    }
}
