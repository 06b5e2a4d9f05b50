package wcoj.core.structure.qdag;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a projection, which grows as it is visited. A node is the union of all the cells of the projected formula
 * that lie over it. Nodes are kept, because a join comes back to each for every value of its other attributes.
 */
final class ProjectedOperand implements Operand {
    private static final int NODE_BYTES = 200;

    /** Stands for every node under a full one, and for points, of which nothing is asked. */
    private static final int FULL = Integer.MAX_VALUE;

    private final Circuit inner;
    private final Effort effort;
    private final int arity;
    private final int[] mapping;
    private final List<Node> nodes = new ArrayList<>();

    ProjectedOperand(Formula.Projection projection, int height, Effort effort) {
        this.effort = effort;
        inner = new Circuit(projection.operand(), height, effort);
        arity = projection.attributes().size();
        mapping = inner.mappingTo(projection.attributes());
        nodes.add(new Node(null, 0));
    }

    @Override
    public int root() {
        return 0;
    }

    @Override
    public long some(int node, int levels, int word) {
        return node == FULL ? Quadrants.all(arity) : nodes.get(node).opened().some[word];
    }

    @Override
    public long all(int node, int levels, int word) {
        return node == FULL ? Quadrants.all(arity) : nodes.get(node).opened().all[word];
    }

    /** Opens nothing, so a branch that the formula never asks about stays unevaluated. */
    @Override
    public int child(int node, int levels, int quadrant) {
        if (node == FULL || levels == 1) {
            return FULL;
        }
        Node parent = nodes.get(node);
        if (parent.open && !has(parent.some, quadrant)) {
            return Quadtree.NONE;
        }
        if (parent.open && has(parent.all, quadrant)) {
            return FULL;
        }
        if (!parent.children.containsKey(quadrant)) {
            parent.children.put(quadrant, nodes.size());
            nodes.add(new Node(parent, quadrant));
        }
        return parent.children.get(quadrant);
    }

    private static boolean has(long[] words, int quadrant) {
        return (words[quadrant >>> Quadrants.PER_WORD] >>> quadrant & 1) != 0;
    }

    private final class Node {
        final long[] some = new long[Quadrants.words(arity)];
        final long[] all = new long[some.length];
        final Int2IntMap children = new Int2IntArrayMap();
        boolean open;

        private final @Nullable Node parent;
        private final int quadrant;

        /** The inner cells one level down that no child has taken yet. */
        private final List<Part> parts = new ArrayList<>();

        Node(@Nullable Node parent, int quadrant) {
            effort.allocate(NODE_BYTES + 2L * Long.BYTES * some.length);
            this.parent = parent;
            this.quadrant = quadrant;
        }

        Node opened() {
            if (open) {
                return this;
            }
            open = true;
            if (parent == null) {
                add(inner.root());
                return this;
            }
            for (Part part : parent.opened().parts) {
                if (part.quadrant() == quadrant) {
                    add(part.cell());
                    effort.release(Part.BYTES + part.cell().bytes());
                }
            }
            parent.parts.removeIf(part -> part.quadrant() == quadrant);
            return this;
        }

        private void add(Cell cell) {
            inner.open(cell, (innerQuadrant, full) -> {
                int own = mapping[innerQuadrant];
                some[own >>> Quadrants.PER_WORD] |= 1L << own;
                if (cell.levels > 1 && !has(all, own)) {
                    effort.allocate(Part.BYTES + cell.bytes());
                    parts.add(new Part(own, inner.descend(cell, innerQuadrant, full, inner.newCell())));
                    all[own >>> Quadrants.PER_WORD] |= (full ? 1L : 0) << own;
                }
            });
        }
    }

    private record Part(int quadrant, Cell cell) {
        static final int BYTES = 24;
    }
}
