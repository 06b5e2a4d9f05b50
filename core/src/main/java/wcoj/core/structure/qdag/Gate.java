package wcoj.core.structure.qdag;

import java.util.function.IntUnaryOperator;

/**
 * A node of a formula's syntax tree, which decides 64 quadrants of a cell at once. One level above the points both of
 * its answers are exact. Higher up, a quadrant may be in {@link #some} and yet turn out empty.
 */
abstract class Gate {
    /** The quadrants where the formula may hold. Bits beyond the last quadrant mean nothing. */
    long some;

    /** The quadrants where it is known to hold everywhere. */
    long all;

    abstract void evaluate(Cell cell, int word);

    /** How promising the cell is. A gate that cannot tell leaves it to the others. */
    double estimate(Cell cell, Estimator estimator) {
        return estimator == Estimator.DENSITY ? 1 : Double.POSITIVE_INFINITY;
    }

    /** Looks at no further operand once the cell is empty. */
    static final class And extends Gate {
        private final Gate[] operands;

        And(Gate[] operands) {
            this.operands = operands;
        }

        @Override
        void evaluate(Cell cell, int word) {
            some = -1;
            all = -1;
            for (int i = 0; i < operands.length && some != 0; i++) {
                operands[i].evaluate(cell, word);
                some &= operands[i].some;
                all &= operands[i].all;
            }
        }

        @Override
        double estimate(Cell cell, Estimator estimator) {
            double estimate = super.estimate(cell, estimator);
            for (Gate operand : operands) {
                double own = operand.estimate(cell, estimator);
                estimate = estimator == Estimator.DENSITY ? estimate * own : Math.min(estimate, own);
            }
            return estimate;
        }
    }

    /** Looks at no further operand once the cell is full. */
    static final class Or extends Gate {
        private final Gate[] operands;
        private final long everywhere;

        Or(Gate[] operands, int attributes) {
            this.operands = operands;
            everywhere = Quadrants.all(attributes);
        }

        @Override
        void evaluate(Cell cell, int word) {
            some = 0;
            all = 0;
            for (int i = 0; i < operands.length && (all & everywhere) != everywhere; i++) {
                operands[i].evaluate(cell, word);
                some |= operands[i].some;
                all |= operands[i].all;
            }
        }

        @Override
        double estimate(Cell cell, Estimator estimator) {
            double sum = 0;
            for (Gate operand : operands) {
                sum += operand.estimate(cell, estimator);
            }
            return sum;
        }
    }

    static final class Not extends Gate {
        private final Gate operand;

        Not(Gate operand) {
            this.operand = operand;
        }

        @Override
        void evaluate(Cell cell, int word) {
            operand.evaluate(cell, word);
            some = ~operand.all;
            all = ~operand.some;
        }
    }

    /** See {@link Formula.Members}. */
    static final class Members extends Gate {
        private final int attribute;
        private final IntUnaryOperator seek;

        Members(int attribute, IntUnaryOperator seek) {
            this.attribute = attribute;
            this.seek = seek;
        }

        @Override
        void evaluate(Cell cell, int word) {
            int side = 1 << (cell.levels - 1);
            some = 0;
            for (int half = 0; half < 2; half++) {
                int from = cell.corner[attribute] + half * side;
                int next = seek.applyAsInt(from);
                if (next != Integer.MAX_VALUE && next - from < side) {
                    some |= Quadrants.half(attribute, half, word);
                }
            }
            all = cell.levels == 1 ? some : 0;
        }
    }

    /** See {@link Formula.Comparison}. A {@code right} of -1 stands for the constant. */
    static final class Comparison extends Gate {
        private final int left;
        private final Theta.Operator operator;
        private final int right;
        private final int constant;

        Comparison(int left, Theta.Operator operator, int right, int constant) {
            this.left = left;
            this.operator = operator;
            this.right = right;
            this.constant = constant;
        }

        @Override
        void evaluate(Cell cell, int word) {
            long side = 1L << (cell.levels - 1);
            some = 0;
            all = 0;
            for (int half = 0; half < 2; half++) {
                long from = cell.corner[left] + half * side;
                long quadrants = Quadrants.half(left, half, word);
                if (right < 0) {
                    decide(quadrants, from - constant, from + side - 1 - constant);
                    continue;
                }
                long spread = left == right ? 0 : side - 1;
                for (int other = 0; other < 2; other++) {
                    long difference = from - (cell.corner[right] + other * side);
                    decide(quadrants & Quadrants.half(right, other, word), difference - spread, difference + spread);
                }
            }
        }

        private void decide(long quadrants, long least, long most) {
            some |= operator.holdsWithin(least, most) ? quadrants : 0;
            all |= operator.opposite().holdsWithin(least, most) ? 0 : quadrants;
        }
    }
}
