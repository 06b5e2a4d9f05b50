package wcoj.core.store.succinct;

/** A node of a bitvector's B-tree. Only the bitvector whose stamp is its {@code owner} may change it in place. */
abstract sealed class Subtree permits Leaf, Branch {
    final long owner;
    int size;
    int ones;

    Subtree(long owner) {
        this.owner = owner;
    }

    /** This node if the stamp owns it, or else a copy that it owns. */
    final Subtree ownedBy(long stamp) {
        return owner == stamp ? this : slice(0, width(), stamp);
    }

    final boolean isOverfull(TreeShape shape) {
        return width() > capacity(shape);
    }

    /** Bits of a leaf, children of a branch. */
    abstract int width();

    abstract int capacity(TreeShape shape);

    /** A new node with the bits or children in {@code [from, to)}. */
    abstract Subtree slice(int from, int to, long stamp);

    /** A new node with the content of this one and of its right sibling. It may be overfull. */
    abstract Subtree join(Subtree right, long stamp);

    /** May leave this node overfull, for its parent to split. */
    abstract void insert(int position, int bit, TreeShape shape);

    /** Returns the deleted bit. */
    abstract int delete(int position, TreeShape shape);

    abstract long bytes();
}
