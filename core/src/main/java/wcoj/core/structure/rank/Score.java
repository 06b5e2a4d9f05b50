package wcoj.core.structure.rank;

/**
 * A function of some weights that never falls when a weight rises. On upper bounds of the weights it therefore gives an
 * upper bound of the score, and does so in floating point too, because rounding is monotone.
 *
 * <p>A weight of +∞ stands for "anything", and makes the score +∞. A weight of −∞ stands for "nothing", and makes a sum
 * −∞ whatever else is in it.
 */
public sealed interface Score {
    double of(double[] weights);

    /** How many weights it takes: one more than the highest index of a slot. */
    int slots();

    /** One of the weights. */
    record Slot(int index) implements Score {
        @Override
        public double of(double[] weights) {
            return weights[index];
        }

        @Override
        public int slots() {
            return index + 1;
        }
    }

    record Constant(double value) implements Score {
        @Override
        public double of(double[] weights) {
            return value;
        }

        @Override
        public int slots() {
            return 0;
        }
    }

    record Sum(Score left, Score right) implements Score {
        @Override
        public double of(double[] weights) {
            double sum = left.of(weights) + right.of(weights);
            return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
        }

        @Override
        public int slots() {
            return Math.max(left.slots(), right.slots());
        }
    }

    /** A negative factor is written by negating the weights under it. */
    record Scaled(double factor, Score operand) implements Score {
        public Scaled {
            if (factor < 0 || !Double.isFinite(factor)) {
                throw new IllegalArgumentException("A factor must be finite and not negative, but is " + factor);
            }
        }

        @Override
        public double of(double[] weights) {
            double value = operand.of(weights);
            return Double.isInfinite(value) ? value : factor * value;
        }

        @Override
        public int slots() {
            return operand.slots();
        }
    }

    record Least(Score left, Score right) implements Score {
        @Override
        public double of(double[] weights) {
            double first = left.of(weights);
            double second = right.of(weights);
            return Math.max(first, second) == Double.POSITIVE_INFINITY
                    ? Double.POSITIVE_INFINITY
                    : Math.min(first, second);
        }

        @Override
        public int slots() {
            return Math.max(left.slots(), right.slots());
        }
    }

    record Greatest(Score left, Score right) implements Score {
        @Override
        public double of(double[] weights) {
            return Math.max(left.of(weights), right.of(weights));
        }

        @Override
        public int slots() {
            return Math.max(left.slots(), right.slots());
        }
    }
}
