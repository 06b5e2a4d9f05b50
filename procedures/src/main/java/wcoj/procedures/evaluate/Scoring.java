package wcoj.procedures.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Ranking;
import wcoj.core.structure.rank.Score;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.NotInJoinException;
import wcoj.procedures.pattern.Ordering;
import wcoj.procedures.pattern.SortTerm;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.pattern.Term.Calculation;
import wcoj.procedures.pattern.Term.PropertyOf;

/**
 * The key of an ordering as a {@link Score} of which the highest come first. It does Cypher's operations in Cypher's
 * order, in doubles, so it gives the very same number as long as no integer passes 2<sup>53</sup>. A weight for which
 * that is not sure, or that is no finite number, counts as +∞: such a match is never pruned, and the sort places it.
 * The same goes for a weight that may lead to -0.0, which Cypher sorts before 0.0 and a comparison of scores does not.
 */
public final class Scoring {
    private static final double EXACT_INTEGERS = 0x1p53;

    /** No sum or product of such floats overflows. */
    private static final double SAFE_FLOATS = 0x1p960;

    private final Interpreter interpreter;
    private final double whenNull;
    private final List<Leaf> leaves = new ArrayList<>();
    private final Score score;

    /** Whether a factor is negative, which turns 0.0 into -0.0. */
    private boolean negates;

    /** No part of the score exceeds the largest weight by more than this factor. */
    private final double gain;

    /** A property under its sign. If it is {@code decisive}, the whole key is null without it. */
    private record Leaf(PropertyOf property, int sign, double whenAbsent, boolean decisive) {}

    /** Throws {@link NotInJoinException} unless the key is a score that can be bounded. */
    public Scoring(Ordering ordering, Expansion expansion, Interpreter interpreter) {
        this.interpreter = interpreter;
        whenNull = ordering.descending() && ordering.keepsNulls() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        Term term = SortTerm.of(ordering, expansion);
        score = score(term, ordering.descending() ? 1 : -1, true);
        gain = gain(term);
        if (gain >= EXACT_INTEGERS) {
            throw new NotInJoinException();
        }
    }

    public List<PropertyOf> properties() {
        return leaves.stream().map(Leaf::property).toList();
    }

    public Ranking ranking(Properties properties, Floor floor) {
        List<Ranking.Weight> weights = new ArrayList<>();
        for (Leaf leaf : leaves) {
            Term.Element element = leaf.property().element();
            Values values = new Values(
                    properties.get(leaf.property()), leaf.sign(), leaf.whenAbsent(), EXACT_INTEGERS / gain, negates);
            weights.add(new Ranking.Weight(element.entity() == Entity.RELATIONSHIP, element.variable(), values));
        }
        return new Ranking(score, weights, floor);
    }

    /** Whether the key of a match is sure to be null. */
    public boolean isNull(Properties properties, int[] nodes, int[] edges) {
        return leaves.stream().filter(Leaf::decisive).map(Leaf::property).anyMatch(property -> {
            int id = (property.element().entity() == Entity.NODE ? nodes : edges)
                    [property.element().variable()];
            return Comparisons.isNull(properties.get(property).value(id));
        });
    }

    /** The score of {@code sign * term}. Negation is exact, so it can move down to the leaves. */
    private Score score(Term term, int sign, boolean decisive) {
        if (term instanceof PropertyOf property) {
            return slot(new Leaf(property, sign, decisive ? whenNull : Double.POSITIVE_INFINITY, decisive));
        }
        if (!(term instanceof Calculation calculation)) {
            return new Score.Constant(sign * constant(term));
        }
        List<Term> parts = calculation.parts();
        Term first = parts.get(0);
        Term last = parts.get(parts.size() - 1);
        return switch (calculation.function()) {
            case "+" -> new Score.Sum(score(first, sign, decisive), score(last, sign, decisive));
            case "-" -> new Score.Sum(score(first, sign, decisive), score(last, -sign, decisive));
            case "*" ->
                first instanceof Term.Given
                        ? scaled(constant(first), last, sign, decisive)
                        : scaled(constant(last), first, sign, decisive);
            case Calculation.NEGATIVE -> scaled(-1, first, sign, decisive);
            case SortTerm.LEAST -> extremum(parts, sign, sign > 0 ? Score.Least::new : Score.Greatest::new);
            case SortTerm.GREATEST -> extremum(parts, sign, sign > 0 ? Score.Greatest::new : Score.Least::new);
            case SortTerm.COALESCE -> {
                if (parts.size() != 2 || !(first instanceof PropertyOf property)) {
                    throw new NotInJoinException();
                }
                yield slot(new Leaf(property, sign, sign * constant(last), false));
            }
            default -> throw new NotInJoinException();
        };
    }

    private Score scaled(double factor, Term term, int sign, boolean decisive) {
        if (factor == 0) {
            throw new NotInJoinException();
        }
        negates |= factor < 0;
        return new Score.Scaled(Math.abs(factor), score(term, factor < 0 ? -sign : sign, decisive));
    }

    private Score extremum(List<Term> parts, int sign, BinaryOperator<Score> pick) {
        return parts.stream().map(part -> score(part, sign, false)).reduce(pick).orElseThrow();
    }

    private Score slot(Leaf leaf) {
        if (!leaves.contains(leaf)) {
            leaves.add(leaf);
        }
        return new Score.Slot(leaves.indexOf(leaf));
    }

    private double gain(Term term) {
        if (!(term instanceof Calculation calculation)) {
            return term instanceof PropertyOf ? 1 : Math.max(1, Math.abs(constant(term)));
        }
        boolean multiplies = calculation.function().equals("*");
        return calculation.parts().stream()
                .mapToDouble(this::gain)
                .reduce((left, right) -> multiplies ? left * right : left + right)
                .orElseThrow();
    }

    private double constant(Term term) {
        if (term instanceof Term.Given given
                && interpreter.constant(given.expression()) instanceof NumberValue number
                && Double.isFinite(number.doubleValue())
                && Double.compare(number.doubleValue(), -0.0) != 0) {
            return number.doubleValue();
        }
        throw new NotInJoinException();
    }

    private record Values(Property property, int sign, double whenAbsent, double safeIntegers, boolean negated)
            implements IntToDoubleFunction {
        @Override
        public double applyAsDouble(int id) {
            return switch (property.kind(id)) {
                case LONG -> within((double) property.longValue(id), safeIntegers);
                case DOUBLE -> within(property.doubleValue(id), SAFE_FLOATS);
                case ABSENT -> whenAbsent;
                case OTHER -> of(property.value(id));
            };
        }

        private double of(AnyValue value) {
            if (value instanceof NumberValue number) {
                return within(number.doubleValue(), number instanceof IntegralValue ? safeIntegers : SAFE_FLOATS);
            }
            return Comparisons.isNull(value) ? whenAbsent : Double.POSITIVE_INFINITY;
        }

        private double within(double value, double limit) {
            boolean mayGiveMinusZero = value == 0 && (negated || Double.compare(value, 0) < 0);
            return Math.abs(value) < limit && !mayGiveMinusZero ? sign * value : Double.POSITIVE_INFINITY;
        }
    }
}
