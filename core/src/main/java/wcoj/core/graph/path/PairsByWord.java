package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Automaton.Move;

/**
 * The distinct pairs of ends by breadth-first searches from 64 starts at once, each a bit of a word (Then and others,
 * 2014). An arc that several of them take at the same depth is read once. Takes about 40 bytes for each node and state
 * that they reach.
 */
final class PairsByWord extends Producer {
    private final Sources.Cursor source;
    private final Witness witness;
    private final ArcList list = new ArcList();
    private final int[] starts = new int[Long.SIZE];

    /** A state after all others, for the ends that were reported. */
    private final int reportedState;

    /** For each state, each node's entry plus one. */
    private final IntMap[] entries;

    /** For each entry: its node and state, the starts that have reached it, and those that did in the level being made. */
    private long[] keys = LongArrays.EMPTY_ARRAY;

    private long[] seen = LongArrays.EMPTY_ARRAY;
    private long[] fresh = LongArrays.EMPTY_ARRAY;
    private int size;

    /** The entries of the next level. */
    private int[] upcoming = IntArrays.EMPTY_ARRAY;

    private int upcomingSize;

    /** The current level: a key and a word of starts for each of its entries. */
    private long[] level = LongArrays.EMPTY_ARRAY;

    private int levelSize;
    private int depth;

    /** The starts that are still to be reported with {@link #end}. */
    private long unreported;

    private int end;

    PairsByWord(PathGraph graph, Sources sources, Meter meter) {
        super(graph, meter);
        source = sources.new Cursor(meter);
        witness = new Witness(graph, meter);
        reportedState = automaton.start + 1;
        entries = IntMap.several(reportedState + 1, graph.tries.nodeLimit(), meter);
    }

    @Override
    boolean advance(Rows rows, long until) {
        if (unreported != 0) {
            int start = starts[Long.numberOfTrailingZeros(unreported)];
            unreported &= unreported - 1;
            if (witness.confirms(start, end, depth)) {
                addEnds(rows, start, end, 1);
            }
        } else if (levelSize > 0) {
            levelSize -= 2;
            visit(Terminals.first(level[levelSize]), Terminals.second(level[levelSize]), level[levelSize + 1]);
        } else if (upcomingSize > 0) {
            nextLevel();
        } else {
            return nextStarts();
        }
        return true;
    }

    private boolean nextStarts() {
        while (size > 0) {
            size--;
            entries[Terminals.second(keys[size])].remove(Terminals.first(keys[size]));
        }
        depth = -1;
        for (int bit = 0; bit < Long.SIZE && source.next(); bit++) {
            starts[bit] = source.node;
            reach(source.node, automaton.start, 1L << bit);
        }
        return size > 0;
    }

    private void nextLevel() {
        depth++;
        level = Growth.toHold(level, 2 * upcomingSize, meter);
        while (upcomingSize > 0) {
            int entry = upcoming[--upcomingSize];
            level[levelSize++] = keys[entry];
            level[levelSize++] = fresh[entry];
            fresh[entry] = 0;
        }
    }

    private void visit(int node, int state, long word) {
        if (graph.accepts(node, state, meter)) {
            int entry = entry(node, reportedState);
            end = node;
            unreported = word & ~seen[entry];
            seen[entry] |= word;
        }
        if (depth == automaton.maxLength) {
            return;
        }
        for (Move move : automaton.movesFrom[state]) {
            if (graph.allows(move, node, meter)) {
                graph.forwards[move.hop()].open(node, list, meter);
                meter.add(2L * (list.to - list.from));
                for (int position = list.from; position < list.to; position++) {
                    reach(list.nodes[position], move.hop(), word);
                }
            }
        }
    }

    private void reach(int node, int state, long word) {
        int entry = entry(node, state);
        long added = word & ~seen[entry];
        if (added != 0) {
            if (fresh[entry] == 0) {
                upcoming = Growth.toHold(upcoming, upcomingSize, meter);
                upcoming[upcomingSize++] = entry;
            }
            seen[entry] |= added;
            fresh[entry] |= added;
        }
    }

    private int entry(int node, int state) {
        int entry = entries[state].get(node) - 1;
        if (entry < 0) {
            entry = size++;
            keys = Growth.toHold(keys, entry, meter);
            seen = Growth.toHold(seen, entry, meter);
            fresh = Growth.toHold(fresh, entry, meter);
            keys[entry] = Terminals.pair(node, state);
            seen[entry] = 0;
            entries[state].put(node, size);
        }
        return entry;
    }
}
