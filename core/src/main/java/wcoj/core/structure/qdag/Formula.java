package wcoj.core.structure.qdag;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lazy qdag: a relation over named attributes, told by how it is made of others. Making one reads no tuple; an
 * {@link Evaluation} does. Joins, unions and complements are worst-case optimal. Selections are not, and a projection
 * may have to keep all the cells of its operand.
 *
 * <p>The methods are the relational algebra. The records are what it comes down to; they extend their operands to each
 * other's attributes, and so may hold for any value at all of an attribute that nothing else limits.
 */
public sealed interface Formula {
    /** Each once, in the order of the columns of a result. */
    List<String> attributes();

    /** The levels that the grid needs to hold all tuples that matter. */
    int height();

    /** The points of a tree. Coordinates that share a name must be equal. */
    static Stored of(Quadtree tree, String... attributes) {
        return new Stored(tree, List.of(attributes));
    }

    default Formula and(Formula other) {
        return join(alike(other, "an intersection"));
    }

    default Formula or(Formula other) {
        return new Or(List.of(this, alike(other, "a union")));
    }

    default Formula minus(Formula other) {
        return join(new Not(alike(other, "a difference")));
    }

    /** The tuples of values below {@code limit} that are not in this relation. */
    default Formula complement(int limit) {
        List<Formula> operands = new ArrayList<>(List.of(new Not(this)));
        attributes().forEach(name -> operands.add(new Comparison(name, Theta.Operator.LESS, null, limit)));
        return new And(operands);
    }

    /** The natural join. */
    default Formula join(Formula other) {
        return new And(List.of(this, other));
    }

    default Formula product(Formula other) {
        if (!Collections.disjoint(attributes(), other.attributes())) {
            throw new IllegalArgumentException("The sides of a product must share no attribute, but both have "
                    + sharedWith(other) + ". Name them differently, or join them");
        }
        return join(other);
    }

    default Formula select(Theta theta) {
        requireAll(theta.formula().attributes());
        return join(theta.formula());
    }

    default Formula thetaJoin(Formula other, Theta theta) {
        return join(other).select(theta);
    }

    default Formula project(String... kept) {
        return onto(List.of(kept));
    }

    /** The tuples that join with some tuple of the other. */
    default Formula semijoin(Formula other) {
        return join(other.onto(other.sharedWith(this)));
    }

    /** The tuples that join with no tuple of the other. */
    default Formula antijoin(Formula other) {
        return join(new Not(other.onto(other.sharedWith(this))));
    }

    /** The values of the other attributes that occur here with every tuple of the divisor. */
    default Formula divide(Formula divisor) {
        requireAll(divisor.attributes());
        List<String> rest = new ArrayList<>(attributes());
        rest.removeAll(divisor.attributes());
        Formula candidates = onto(rest);
        return candidates.minus(candidates.join(divisor).minus(this).onto(rest));
    }

    private Formula onto(List<String> kept) {
        requireAll(kept);
        if (Set.copyOf(kept).size() < kept.size()) {
            throw new IllegalArgumentException("A projection must name each attribute once, but names " + kept);
        }
        return kept.equals(attributes()) ? this : new Projection(this, List.copyOf(kept));
    }

    private List<String> sharedWith(Formula other) {
        return attributes().stream().filter(other.attributes()::contains).toList();
    }

    private Formula alike(Formula other, String operation) {
        if (!Set.copyOf(attributes()).equals(Set.copyOf(other.attributes()))) {
            throw new IllegalArgumentException("The sides of " + operation + " must have the same attributes, but have "
                    + attributes() + " and " + other.attributes() + ". Project them first");
        }
        return other;
    }

    private void requireAll(List<String> names) {
        for (String name : names) {
            if (!attributes().contains(name)) {
                throw new IllegalArgumentException("There is no attribute '" + name + "' among " + attributes());
            }
        }
    }

    private static List<String> attributesOf(List<Formula> operands) {
        return operands.stream()
                .flatMap(operand -> operand.attributes().stream())
                .distinct()
                .toList();
    }

    private static int heightOf(List<Formula> operands) {
        return operands.stream().mapToInt(Formula::height).max().orElse(1);
    }

    /** A qdag: a tree, and the attribute of each of its coordinates. */
    record Stored(Quadtree tree, List<String> names) implements Formula {
        public Stored {
            if (names.size() != tree.arity) {
                throw new IllegalArgumentException(
                        "A relation of arity " + tree.arity + " needs as many attributes, not " + names);
            }
        }

        @Override
        public List<String> attributes() {
            return names.stream().distinct().toList();
        }

        @Override
        public int height() {
            return tree.height;
        }
    }

    /**
     * A set of values that is kept elsewhere.
     *
     * @param seek gives the smallest member that is at least its argument, or {@link Integer#MAX_VALUE}
     * @param limit exceeds every member
     */
    record Members(String attribute, IntUnaryOperator seek, int limit) implements Formula {
        @Override
        public List<String> attributes() {
            return List.of(attribute);
        }

        @Override
        public int height() {
            return Quadrants.heightFor(limit);
        }
    }

    /** Compares an attribute with another, or, if that is null, with the constant. */
    record Comparison(
            String left, Theta.Operator operator, @Nullable String right, int constant) implements Formula {
        @Override
        public List<String> attributes() {
            return Stream.of(left, right == null ? left : right).distinct().toList();
        }

        @Override
        public int height() {
            return Quadrants.heightFor(Math.max(0, constant));
        }
    }

    record Not(Formula operand) implements Formula {
        @Override
        public List<String> attributes() {
            return operand.attributes();
        }

        @Override
        public int height() {
            return operand.height();
        }
    }

    record And(List<Formula> operands) implements Formula {
        @Override
        public List<String> attributes() {
            return attributesOf(operands);
        }

        @Override
        public int height() {
            return heightOf(operands);
        }
    }

    record Or(List<Formula> operands) implements Formula {
        @Override
        public List<String> attributes() {
            return attributesOf(operands);
        }

        @Override
        public int height() {
            return heightOf(operands);
        }
    }

    record Projection(Formula operand, List<String> attributes) implements Formula {
        @Override
        public int height() {
            return operand.height();
        }
    }
}
