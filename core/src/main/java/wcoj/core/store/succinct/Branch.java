package wcoj.core.store.succinct;

import java.util.Arrays;
import wcoj.core.memory.Footprint;

/** An inner node, with the number of bits and of ones before each child, and after the last. */
final class Branch extends Subtree {
    Subtree[] children;
    int[] starts;
    int[] ranks;

    /** Children per bit, as a 32-bit fraction. Siblings are about equally long, so it guesses a child well. */
    private long density;

    Branch(Subtree[] children, long owner) {
        super(owner);
        adopt(children);
    }

    private void adopt(Subtree[] nodes) {
        children = nodes;
        starts = new int[nodes.length + 1];
        ranks = new int[nodes.length + 1];
        for (int i = 0; i < nodes.length; i++) {
            starts[i + 1] = starts[i] + nodes[i].size;
            ranks[i + 1] = ranks[i] + nodes[i].ones;
        }
        total();
    }

    private void total() {
        size = starts[children.length];
        ones = ranks[children.length];
        density = ((long) children.length << 32) / Math.max(size, 1);
    }

    /** The child that holds a position that is less than {@code size}. */
    int childAt(int position) {
        int child = (int) ((position * density) >>> 32);
        while (starts[child] > position) {
            child--;
        }
        while (starts[child + 1] <= position) {
            child++;
        }
        return child;
    }

    /** The child that holds the occurrence of a bit with that rank. */
    int childWith(int bit, int rank) {
        int child = 0;
        for (int left = children.length; left > 1; left -= left >>> 1) {
            int middle = child + (left >>> 1);
            child = before(bit, middle) <= rank ? middle : child;
        }
        return child;
    }

    int before(int bit, int child) {
        return bit == 1 ? ranks[child] : starts[child] - ranks[child];
    }

    @Override
    void insert(int position, int bit, TreeShape shape) {
        int at = position == size ? children.length - 1 : childAt(position);
        Subtree child = own(at);
        child.insert(position - starts[at], bit, shape);
        if (child.isOverfull(shape)) {
            replace(at, at + 1, child, shape);
        } else {
            shift(at, 1, bit);
        }
    }

    @Override
    int delete(int position, TreeShape shape) {
        int at = childAt(position);
        Subtree child = own(at);
        int bit = child.delete(position - starts[at], shape);
        if (child.width() < child.capacity(shape) * 3 / 8 && children.length > 1) {
            int left = Math.max(at - 1, 0);
            replace(left, left + 2, children[left].join(children[left + 1], owner), shape);
        } else {
            shift(at, -1, -bit);
        }
        return bit;
    }

    private Subtree own(int at) {
        children[at] = children[at].ownedBy(owner);
        return children[at];
    }

    private void shift(int at, int moreBits, int moreOnes) {
        for (int i = at + 1; i < starts.length; i++) {
            starts[i] += moreBits;
            ranks[i] += moreOnes;
        }
        total();
    }

    /** Puts a node, in two halves if it is overfull, in the place of the children in {@code [from, to)}. */
    private void replace(int from, int to, Subtree node, TreeShape shape) {
        adopt(splice(children, from, to, node.isOverfull(shape) ? halves(node) : new Subtree[] {node}));
    }

    static Subtree[] halves(Subtree node) {
        int half = node.width() / 2;
        return new Subtree[] {node.slice(0, half, node.owner), node.slice(half, node.width(), node.owner)};
    }

    private static Subtree[] splice(Subtree[] nodes, int from, int to, Subtree[] middle) {
        Subtree[] result = Arrays.copyOf(nodes, nodes.length - (to - from) + middle.length);
        System.arraycopy(middle, 0, result, from, middle.length);
        System.arraycopy(nodes, to, result, from + middle.length, nodes.length - to);
        return result;
    }

    @Override
    int width() {
        return children.length;
    }

    @Override
    int capacity(TreeShape shape) {
        return shape.fanout();
    }

    @Override
    Branch slice(int from, int to, long stamp) {
        return new Branch(Arrays.copyOfRange(children, from, to), stamp);
    }

    @Override
    Branch join(Subtree right, long stamp) {
        return new Branch(splice(children, children.length, children.length, ((Branch) right).children), stamp);
    }

    @Override
    long bytes() {
        long bytes = Footprint.object(36)
                + Footprint.array(children.length, Footprint.REFERENCE)
                + 2 * Footprint.array(starts.length, Integer.BYTES);
        for (Subtree child : children) {
            bytes += child.bytes();
        }
        return bytes;
    }
}
