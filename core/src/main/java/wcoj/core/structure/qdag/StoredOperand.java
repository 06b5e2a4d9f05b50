package wcoj.core.structure.qdag;

/** A quadtree in a grid that may be larger than its own, where it lies in the first quadrant of each further level. */
record StoredOperand(Quadtree tree) implements Operand {
    /** Full quadrants lower than this are common, and cost more to notice than to walk. */
    private static final int LOWEST_FULL = 2;

    @Override
    public int root() {
        return tree.root();
    }

    @Override
    public long some(int node, int levels, int word) {
        if (levels > tree.height) {
            return word == 0 ? 1 : 0;
        }
        return tree.quadrants(node, word);
    }

    @Override
    public long all(int node, int levels, int word) {
        int below = levels - 1;
        if (below > tree.fullHeight || below < LOWEST_FULL) {
            return 0;
        }
        long full = 0;
        for (long rest = some(node, levels, word); rest != 0; rest &= rest - 1) {
            long leaves = leaves(child(node, levels, Quadrants.first(word, rest)), below);
            if (Quadtree.length(leaves) == 1L << (tree.arity * below)) {
                full |= Long.lowestOneBit(rest);
            }
        }
        return full;
    }

    @Override
    public int child(int node, int levels, int quadrant) {
        if (levels > tree.height) {
            return quadrant == 0 ? node : Quadtree.NONE;
        }
        return tree.child(node, quadrant);
    }

    long leaves(int node, int levels) {
        return tree.leaves(node, Math.min(levels, tree.height));
    }
}
