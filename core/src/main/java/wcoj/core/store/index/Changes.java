package wcoj.core.store.index;

import java.util.Arrays;
import wcoj.core.memory.Footprint;

/**
 * Changes to a graph, to be applied in the order given. One that finds the graph as it would leave it does nothing, so
 * a replay is harmless. Ids are at least 0 and less than {@link Integer#MAX_VALUE}. Not thread-safe.
 */
public final class Changes {
    private static final int ADD_NODE = -1;
    private static final int REMOVE_NODE = -2;
    private static final int ADD_LABEL = -3;
    private static final int REMOVE_LABEL = -4;
    private static final int REMOVE_EDGE = -5;

    /** For each change a negative code and its operands. An added edge needs no code: it starts with its id. */
    private int[] log;

    private int length;
    private int size;
    private int edgeChanges;

    public Changes() {
        log = new int[8];
    }

    private Changes(Changes other) {
        log = other.log;
        length = other.length;
        size = other.size;
        edgeChanges = other.edgeChanges;
    }

    public Changes addNode(int node) {
        return begin(ADD_NODE, requireId(node));
    }

    /** Removes the node with its labels, and any edges that it still has. */
    public Changes removeNode(int node) {
        return begin(REMOVE_NODE, requireId(node));
    }

    /** Adds the node too, if it is missing. */
    public Changes addLabel(int node, int label) {
        requireId(label);
        return begin(ADD_LABEL, requireId(node)).append(label);
    }

    public Changes removeLabel(int node, int label) {
        requireId(label);
        return begin(REMOVE_LABEL, requireId(node)).append(label);
    }

    /** Replaces a different edge of that id, and adds either end that is missing. */
    public Changes addEdge(int id, int source, int type, int target) {
        requireId(type);
        requireId(target);
        begin(requireId(id), requireId(source)).append(type).append(target);
        edgeChanges++;
        return this;
    }

    public Changes removeEdge(int id) {
        begin(REMOVE_EDGE, requireId(id));
        edgeChanges++;
        return this;
    }

    public int size() {
        return size;
    }

    int edgeChanges() {
        return edgeChanges;
    }

    public long bytes() {
        return Footprint.object(16) + Footprint.array(log.length, Integer.BYTES);
    }

    /** The changes so far, without a copy: later ones only append. It is for reading only. */
    Changes prefix() {
        return new Changes(this);
    }

    void applyTo(Edit edit) {
        int at = 0;
        while (at < length) {
            int code = log[at++];
            int first = log[at++];
            switch (code) {
                case ADD_NODE -> edit.addNode(first);
                case REMOVE_NODE -> edit.removeNode(first);
                case ADD_LABEL -> edit.addLabel(first, log[at++]);
                case REMOVE_LABEL -> edit.removeLabel(first, log[at++]);
                case REMOVE_EDGE -> edit.removeEdge(first);
                default -> {
                    edit.addEdge(code, first, log[at], log[at + 1]);
                    at += 2;
                }
            }
        }
    }

    static int requireId(int id) {
        if (id < 0 || id == Integer.MAX_VALUE) {
            throw new IllegalArgumentException("An id must be from 0 to " + (Integer.MAX_VALUE - 1) + ", not " + id);
        }
        return id;
    }

    private Changes begin(int code, int operand) {
        if (log.length - length < 4) {
            log = Arrays.copyOf(log, Math.addExact(log.length, log.length / 2));
        }
        size++;
        return append(code).append(operand);
    }

    private Changes append(int value) {
        log[length++] = value;
        return this;
    }
}
