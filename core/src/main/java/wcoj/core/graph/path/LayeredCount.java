package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.longs.LongArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.path.TimedArcs.Timeline;

/**
 * Counts walks in strict time order by dynamic programming, one length after another. The walks that end with an edge are
 * those that reached its source before its time. Each length sorts the edges of the window at most once, however many
 * walks there are.
 */
final class LayeredCount extends TimedCount {
    private static final int STEPS_PER_EDGE = 16;

    private Layer current = new Layer();
    private Layer next = new Layer();

    /** The walks of one length: numbers of them, each for a node and the first position of its list that is later. */
    private static final class Layer {
        long[] places = LongArrays.EMPTY_ARRAY;
        long[] walks = LongArrays.EMPTY_ARRAY;
        int size;
    }

    LayeredCount(PathGraph graph, Sink sink, Meter meter) {
        super(graph, sink, meter);
    }

    @Override
    void countFrom(Timeline first, int from, int to) {
        for (int position = from; position < to; position++) {
            take(first, position, 1, 1);
        }
        for (int length = 2; next.size > 0; length++) {
            Layer layer = next;
            next = current;
            current = layer;
            LongArrays.quickSort(layer.places, layer.walks, 0, layer.size);
            for (int i = 0; i < layer.size; ) {
                i = leave(layer, i, length);
            }
            layer.size = 0;
        }
    }

    /** Extends the walks at one node, which begin at the given index of the layer. Returns where the next node's do. */
    private int leave(Layer layer, int index, int length) {
        int node = Terminals.first(layer.places[index]);
        Timeline list = arcs.leaving(node, meter);
        long walks = 0;
        int i = index;
        for (int position = Terminals.second(layer.places[i]), end = list.after(horizon); position < end; position++) {
            for (; i < layer.size && layer.places[i] == Terminals.pair(node, position); i++) {
                walks = Saturating.add(walks, layer.walks[i]);
            }
            take(list, position, length, walks);
        }
        return i;
    }

    private void take(Timeline list, int position, int length, long walks) {
        int node = list.node(position);
        long time = list.times()[position];
        meter.add(STEPS_PER_EDGE);
        if (!isInTime(node, time)) {
            return;
        }
        arrive(node, length, walks);
        Timeline onwards = length < automaton.maxLength ? arcs.leaving(node, meter) : Timeline.EMPTY;
        int later = onwards.after(time);
        if (later < onwards.size() && onwards.times()[later] <= horizon) {
            next.places = Growth.toHold(next.places, next.size, meter);
            next.walks = Growth.toHold(next.walks, next.size, meter);
            next.places[next.size] = Terminals.pair(node, later);
            next.walks[next.size++] = walks;
        }
    }
}
