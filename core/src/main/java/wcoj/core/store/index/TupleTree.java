package wcoj.core.store.index;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import wcoj.core.memory.Footprint;

/**
 * A sorted set of tuples of non-negative ints: a copy-on-write B-tree that counts, so that any prefix is a range of
 * ranks. Operations take O(log n), and a value 4 to 8 bytes. Nodes are never fused, and go only when they are empty.
 */
public final class TupleTree {
    private static final int CAPACITY = 32;
    private static final Node[] NO_CHILDREN = {};
    private static final int[] NO_SIZES = {};
    private static final AtomicLong STAMPS = new AtomicLong();

    interface Visitor {
        /** The tuple starts at {@code keys[at]}. */
        void visit(int[] keys, int at);
    }

    /** Marks the nodes that no copy shares, and that may thus change in place. */
    private final long stamp = STAMPS.incrementAndGet();

    private Node root;
    private int size;
    private long bytes;

    public TupleTree(int arity) {
        root = new Node(arity, true, 0);
        bytes = root.bytes();
    }

    private TupleTree(TupleTree original) {
        root = original.root;
        size = original.size;
        bytes = original.bytes;
    }

    /** A tree to change. This one must stay as it is from now on. */
    public TupleTree fork() {
        return new TupleTree(this);
    }

    public int arity() {
        return root.arity;
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return Footprint.object(24) + bytes;
    }

    /** The number of tuples that begin with less than the prefix. A value may have overflowed by one. */
    public int rank(int... prefix) {
        int rank = 0;
        Node node = root;
        while (!node.isLeaf()) {
            int child = node.below(1, prefix, prefix.length) - 1;
            for (int i = 0; i < child; i++) {
                rank += node.sizes[i];
            }
            node = node.children[child];
        }
        return rank + node.below(0, prefix, prefix.length);
    }

    public boolean contains(int... tuple) {
        Node node = root;
        while (!node.isLeaf()) {
            node = node.children[node.childFor(tuple)];
        }
        return node.holds(node.below(0, tuple, tuple.length), tuple);
    }

    int get(int rank, int column) {
        Node node = root;
        while (!node.isLeaf()) {
            int child = 0;
            while (rank >= node.sizes[child]) {
                rank -= node.sizes[child++];
            }
            node = node.children[child];
        }
        return node.keys[node.arity * rank + column];
    }

    /** Visits the tuples with ranks in {@code [from, to)}, in order. */
    void forEach(int from, int to, Visitor visitor) {
        forEach(root, from, to, visitor);
    }

    private static void forEach(Node node, int from, int to, Visitor visitor) {
        if (node.isLeaf()) {
            for (int i = Math.max(from, 0); i < Math.min(to, node.count); i++) {
                visitor.visit(node.keys, node.arity * i);
            }
            return;
        }
        for (int i = 0, start = 0; i < node.count && start < to; start += node.sizes[i++]) {
            if (start + node.sizes[i] > from) {
                forEach(node.children[i], from - start, to - start, visitor);
            }
        }
    }

    /** Adds a tuple that is absent. Splits full nodes on the way down, so that a split never has to travel up. */
    public void add(int... tuple) {
        root = owned(root);
        if (root.count == CAPACITY) {
            Node parent = create(false);
            parent.insertChild(0, root, size);
            root = parent;
        }
        Node node = root;
        while (!node.isLeaf()) {
            int child = node.childFor(tuple);
            node.children[child] = owned(node.children[child]);
            if (node.children[child].count == CAPACITY) {
                split(node, child, tuple);
                child = node.childFor(tuple);
            }
            node.sizes[child]++;
            node = node.children[child];
        }
        node.insertKey(node.below(0, tuple, tuple.length), tuple);
        size++;
    }

    /** Splits in halves, unless tuples arrive in order, as new ids do: those would leave every node half empty. */
    private void split(Node parent, int child, int[] tuple) {
        Node left = parent.children[child];
        boolean appending = child == parent.count - 1 && left.compare(CAPACITY - 1, tuple, tuple.length) < 0;
        int kept = appending ? CAPACITY - 1 : CAPACITY / 2;
        Node right = create(left.isLeaf());
        right.fill(left, kept, CAPACITY);
        left.truncate(kept);
        int moved = right.isLeaf() ? right.count : Arrays.stream(right.sizes).sum();
        parent.sizes[child] -= moved;
        parent.insertChild(child + 1, right, moved);
    }

    /** Removes a tuple that is present. */
    public void remove(int... tuple) {
        root = owned(root);
        remove(root, tuple);
        size--;
        while (!root.isLeaf() && root.count == 1) {
            bytes -= root.bytes();
            root = root.children[0];
        }
    }

    private void remove(Node node, int[] tuple) {
        if (node.isLeaf()) {
            node.delete(node.below(0, tuple, tuple.length));
            return;
        }
        int at = node.childFor(tuple);
        Node child = owned(node.children[at]);
        node.children[at] = child;
        remove(child, tuple);
        if (--node.sizes[at] == 0) {
            node.delete(at);
            bytes -= child.bytes();
        }
    }

    private Node create(boolean leaf) {
        Node node = new Node(arity(), leaf, stamp);
        bytes += node.bytes();
        return node;
    }

    private Node owned(Node node) {
        if (node.owner == stamp) {
            return node;
        }
        Node copy = new Node(node.arity, node.isLeaf(), stamp);
        copy.fill(node, 0, node.count);
        return copy;
    }

    public Finger finger() {
        return new Finger();
    }

    /** A position in a tree that no longer changes. A move within its leaf needs no descent. For one thread. */
    public final class Finger {
        private Node leaf = root;
        private int at;

        /** Moves to the first tuple that does not begin with less than {@code length} values, if there is one. */
        public boolean moveTo(int[] prefix, int length) {
            if (leaf.isLeaf() && leaf.count > 0 && leaf.compare(0, prefix, length) < 0) {
                at = leaf.below(1, prefix, length);
                if (at < leaf.count) {
                    return true;
                }
            }
            return descend(root, prefix, length);
        }

        public int get(int column) {
            return leaf.keys[leaf.arity * at + column];
        }

        private boolean descend(Node node, int[] prefix, int length) {
            if (node.isLeaf()) {
                leaf = node;
                at = node.below(0, prefix, length);
                return at < node.count;
            }
            int child = node.below(1, prefix, length) - 1;
            return descend(node.children[child], prefix, length)
                    || (child + 1 < node.count && descend(node.children[child + 1], prefix, length));
        }
    }

    /** A leaf's keys are its tuples. A branch's keys are its children's lower bounds, of which the first is unused. */
    private static final class Node {
        final int arity;
        final long owner;
        final int[] keys;
        final Node[] children;
        final int[] sizes;
        int count;

        Node(int arity, boolean leaf, long owner) {
            this.arity = arity;
            this.owner = owner;
            keys = new int[arity * CAPACITY];
            children = leaf ? NO_CHILDREN : new Node[CAPACITY];
            sizes = leaf ? NO_SIZES : new int[CAPACITY];
        }

        boolean isLeaf() {
            return children == NO_CHILDREN;
        }

        long bytes() {
            long own = Footprint.object(28) + Footprint.array(keys.length, Integer.BYTES);
            return isLeaf() ? own : own + 2 * Footprint.array(CAPACITY, Integer.BYTES);
        }

        /** By subtraction, which also orders a value that has overflowed to 2<sup>31</sup>. */
        int compare(int index, int[] prefix, int length) {
            int difference = 0;
            for (int column = 0; column < length && difference == 0; column++) {
                difference = keys[arity * index + column] - prefix[column];
            }
            return difference;
        }

        /** The index of the first key, from a start, that is not below the prefix. */
        int below(int start, int[] prefix, int length) {
            int low = start;
            int high = count;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (compare(middle, prefix, length) < 0) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        boolean holds(int index, int[] tuple) {
            return index < count && compare(index, tuple, arity) == 0;
        }

        int childFor(int[] tuple) {
            int next = below(1, tuple, arity);
            return holds(next, tuple) ? next : next - 1;
        }

        void fill(Node source, int from, int to) {
            count = to - from;
            move(source, from, 0, count);
        }

        void insertKey(int at, int[] tuple) {
            move(this, at, at + 1, count++ - at);
            System.arraycopy(tuple, 0, keys, arity * at, arity);
        }

        void insertChild(int at, Node child, int size) {
            insertKey(at, child.keys);
            children[at] = child;
            sizes[at] = size;
        }

        void delete(int at) {
            move(this, at + 1, at, count - at - 1);
            truncate(count - 1);
        }

        void truncate(int kept) {
            if (!isLeaf()) {
                Arrays.fill(children, kept, count, null);
            }
            count = kept;
        }

        private void move(Node source, int from, int to, int length) {
            System.arraycopy(source.keys, arity * from, keys, arity * to, arity * length);
            if (!isLeaf()) {
                System.arraycopy(source.children, from, children, to, length);
                System.arraycopy(source.sizes, from, sizes, to, length);
            }
        }
    }
}
