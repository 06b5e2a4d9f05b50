package wcoj.core.store.succinct;

/** The most bits in a leaf, and the most children of a branch, of a bitvector's B-tree. */
public record TreeShape(int leafBits, int fanout) {
    /** Headers cost an eighth of such a leaf, and fifty million bits are three branches deep. */
    public static final TreeShape DEFAULT = new TreeShape(Leaf.MAX_BITS, 128);

    public TreeShape {
        if (leafBits < 8 || leafBits > Leaf.MAX_BITS || fanout < 8) {
            throw new IllegalArgumentException("No B-tree has leaves of " + leafBits + " bits and fanout " + fanout);
        }
    }
}
