package wcoj.core.structure.qdag;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A formula made ready to be walked as if it were a quadtree. The syntax tree is built once; the nodes of the walk are
 * {@link Cell}s, which hold only positions. For one thread.
 */
final class Circuit {
    final List<String> attributes;
    final int height;

    private final Effort effort;
    private final Map<Formula, Extension> known = new LinkedHashMap<>();
    private final Gate top;
    private final Extension[] operands;

    interface Visitor {
        void accept(int quadrant, boolean full);
    }

    Circuit(Formula formula, int height, Effort effort) {
        attributes = formula.attributes();
        if (attributes.size() > Quadtree.MAX_ARITY) {
            throw new IllegalArgumentException(
                    "A formula on qdags has at most " + Quadtree.MAX_ARITY + " attributes, but this has " + attributes);
        }
        this.height = height;
        this.effort = effort;
        top = gate(formula);
        operands = known.values().toArray(Extension[]::new);
    }

    Cell newCell() {
        return new Cell(attributes.size(), operands.length);
    }

    Cell root() {
        Cell root = newCell();
        root.levels = height;
        for (Extension extension : operands) {
            root.nodes[extension.place] = extension.operand.root();
        }
        return root;
    }

    /**
     * Reports, in Morton order, the quadrants of a cell where the formula may hold; if they are points, where it does.
     */
    void open(Cell cell, Visitor visitor) {
        effort.visit();
        for (int word = 0; word < Quadrants.words(attributes.size()); word++) {
            long some = Quadrants.all(attributes.size());
            long all = some;
            if (!cell.full) {
                top.evaluate(cell, word);
                some &= top.some;
                all = top.all;
            }
            for (; some != 0; some &= some - 1) {
                visitor.accept(Quadrants.first(word, some), (all & Long.lowestOneBit(some)) != 0);
            }
        }
    }

    /** Makes {@code child} a quadrant of the parent, and returns it. */
    Cell descend(Cell parent, int quadrant, boolean full, Cell child) {
        for (Extension extension : operands) {
            int node = parent.nodes[extension.place];
            child.nodes[extension.place] = node == Quadtree.NONE
                    ? node
                    : extension.operand.child(node, parent.levels, extension.mapping[quadrant]);
        }
        child.full = full;
        return locate(parent, quadrant, child);
    }

    /** The part of {@link #descend} that is enough for a point whose weights nobody reads. */
    static Cell locate(Cell parent, int quadrant, Cell child) {
        child.levels = parent.levels - 1;
        for (int i = 0; i < child.corner.length; i++) {
            child.corner[i] = parent.corner[i] | (quadrant >>> i & 1) << child.levels;
        }
        return child;
    }

    double estimate(Cell cell, Estimator estimator) {
        return top.estimate(cell, estimator);
    }

    /** Where cells keep the node of a qdag of the formula. */
    int placeOf(Formula.Stored stored) {
        Extension extension = known.get(stored);
        if (extension == null) {
            throw new IllegalArgumentException(
                    "A weighted relation must be part of the formula, and not under a projection: " + stored.names());
        }
        return extension.place;
    }

    /** For each quadrant, the one that it lies over in these attributes. */
    int[] mappingTo(List<String> names) {
        return Quadrants.mapping(
                attributes.size(), names.stream().mapToInt(attributes::indexOf).toArray());
    }

    private Gate gate(Formula formula) {
        if (formula instanceof Formula.And and) {
            return new Gate.And(gates(and.operands()));
        }
        if (formula instanceof Formula.Or or) {
            return new Gate.Or(gates(or.operands()), attributes.size());
        }
        if (formula instanceof Formula.Not not) {
            return new Gate.Not(gate(not.operand()));
        }
        if (formula instanceof Formula.Members members) {
            return new Gate.Members(attributes.indexOf(members.attribute()), members.seek());
        }
        if (formula instanceof Formula.Comparison comparison) {
            int right = comparison.right() == null ? -1 : attributes.indexOf(comparison.right());
            return new Gate.Comparison(
                    attributes.indexOf(comparison.left()), comparison.operator(), right, comparison.constant());
        }
        return known.computeIfAbsent(formula, this::extend);
    }

    private Gate[] gates(List<Formula> formulas) {
        return formulas.stream().map(this::gate).toArray(Gate[]::new);
    }

    private Extension extend(Formula leaf) {
        List<String> names = leaf instanceof Formula.Stored stored ? stored.names() : leaf.attributes();
        Operand operand = leaf instanceof Formula.Stored stored
                ? new StoredOperand(stored.tree())
                : new ProjectedOperand((Formula.Projection) leaf, height, effort);
        return new Extension(operand, known.size(), names.size(), mappingTo(names));
    }
}
