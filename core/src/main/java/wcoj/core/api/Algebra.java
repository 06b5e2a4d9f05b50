package wcoj.core.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import wcoj.core.structure.qdag.Evaluation;
import wcoj.core.structure.qdag.Formula;
import wcoj.core.structure.qdag.Quadtree;
import wcoj.core.structure.qdag.Tactics;
import wcoj.core.structure.qdag.Weights;
import wcoj.core.structure.rank.Score;

/**
 * One run of a query as a lazy qdag.
 *
 * @param kinds of the formula's attributes, as far as they are known
 * @param weighted the relations of which every row has a tuple, and a weight for it
 */
record Algebra(Formula formula, Map<String, Kind> kinds, List<Weighted> weighted) {
    record Weighted(Formula.Stored relation, Row.Heading heading, ToDoubleFunction<Row> weight) {
        Weights inSlot(int slot) {
            Quadtree tree = relation.tree();
            int arity = relation.names().size();
            int[] tuples = new int[Math.multiplyExact(arity, tree.size())];
            double[] weights = new double[tree.size()];
            tree.forEach((tuple, number) -> {
                System.arraycopy(tuple, 0, tuples, number * arity, arity);
                Row row = new Row(heading, tuple.clone());
                weights[number] = weight.applyAsDouble(row);
                if (!Double.isFinite(weights[number])) {
                    throw new IllegalArgumentException(
                            "A weight must be finite, but is " + weights[number] + " for " + row);
                }
            });
            return new Weights.OfTuples(slot, relation, tree.weigh(tuples, weights));
        }
    }

    static Algebra of(Match match, Reading reading) {
        List<String> variables = match.variables();
        if (variables.isEmpty()) {
            throw new IllegalArgumentException("In the algebra and in top, each match needs a variable, but one of '"
                    + match.relation().schema.name() + "' has none. Count that one by itself");
        }
        Contents contents = reading.of(match);
        Map<String, Kind> kinds = new HashMap<>();
        match.assignKinds(contents, kinds);
        Quadtree tree = variables.size() == match.terms().size()
                ? contents.quadtree(() -> match.bindings(contents))
                : Quadtree.of(Tactics.DEFAULT.form(), variables.size(), match.bindings(contents));
        Formula.Stored stored = new Formula.Stored(tree, variables);
        Row.Heading heading =
                new Row.Heading(variables, kinds, match.relation().schema.strings());
        ToDoubleFunction<Row> weight = match.weight();
        return new Algebra(stored, kinds, weight == null ? List.of() : List.of(new Weighted(stored, heading, weight)));
    }

    /** For an operation whose every row is made of a row of each side. */
    Algebra joined(Algebra other, BinaryOperator<Formula> operation) {
        List<Weighted> both =
                Stream.concat(weighted.stream(), other.weighted.stream()).toList();
        return combined(other, operation, both);
    }

    /** For an operation that keeps some rows of this side. */
    Algebra filtered(Algebra other, BinaryOperator<Formula> operation) {
        return combined(other, operation, weighted);
    }

    Algebra combined(Algebra other, BinaryOperator<Formula> operation, List<Weighted> keptWeights) {
        Map<String, Kind> both = new HashMap<>(kinds);
        other.kinds.forEach((variable, kind) -> kind.assign(variable, both));
        return new Algebra(formula, both, keptWeights).as(operation.apply(formula, other.formula));
    }

    /** The same but for the formula, which may have fewer attributes. */
    Algebra as(Formula other) {
        Map<String, Kind> kept = new HashMap<>(kinds);
        kept.keySet().retainAll(other.attributes());
        return new Algebra(other, kept, weighted);
    }

    Algebra unweighted() {
        return new Algebra(formula, kinds, List.of());
    }

    Algebra complement(int limit) {
        Map<String, Kind> integers = new HashMap<>(kinds);
        formula.attributes().forEach(variable -> Kind.INTEGER.assign(variable, integers));
        return new Algebra(formula.complement(limit), integers, List.of());
    }

    Row.Heading heading(Strings strings) {
        return new Row.Heading(formula.attributes(), kinds, strings);
    }

    List<Query.Scored> top(int k, Strings strings) {
        if (weighted.isEmpty()) {
            throw new IllegalStateException("There is nothing to rank by. Call weighted(...) on a match that is joined"
                    + " in; union, project, divide and complement drop the weights");
        }
        List<Weights> weights = new ArrayList<>();
        Score sum = new Score.Constant(0);
        for (Weighted each : weighted) {
            sum = new Score.Sum(sum, new Score.Slot(weights.size()));
            weights.add(each.inSlot(weights.size()));
        }
        Row.Heading heading = heading(strings);
        return new Evaluation(formula)
                .top(k, sum, weights, Tactics.DEFAULT.strategy()).stream()
                        .map(ranked -> new Query.Scored(new Row(heading, ranked.tuple()), ranked.score()))
                        .toList();
    }
}
