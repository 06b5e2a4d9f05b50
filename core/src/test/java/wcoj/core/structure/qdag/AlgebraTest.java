package wcoj.core.structure.qdag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wcoj.core.structure.qdag.Theta.Operator;

class AlgebraTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    private record Filter(Theta theta, Predicate<Map<String, Integer>> test) {}

    @ParameterizedTest
    @EnumSource
    void randomFormulasAgreeWithSets(Form form) {
        int nonEmpty = 0;
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            Model model = formula(random, form, some(random, NAMES), 3);
            check(model, random, seed);
            nonEmpty += model.tuples().isEmpty() ? 0 : 1;
        }
        assertThat(nonEmpty).isGreaterThan(250);
    }

    @ParameterizedTest
    @EnumSource
    void wideRelationsAgreeWithSets(Form form) {
        for (int arity = 4; arity <= Quadtree.MAX_ARITY; arity++) {
            Random random = new Random(arity);
            List<String> names = new ArrayList<>(
                    IntStream.range(0, arity).mapToObj(i -> "x" + i).toList());
            Model wide = Model.stored(random, form, 3, List.copyOf(names));
            Collections.shuffle(names, random);
            Model both = wide.or(Model.stored(random, form, 5, List.copyOf(names)));
            Filter filter = filter(random, names, 1);
            check(both.join(Model.stored(random, form, 3, names.subList(0, 2))), random, arity);
            check(both.project(names.subList(1, arity)), random, arity);
            check(both.where(both.formula().select(filter.theta()), filter.test()), random, arity);
        }
    }

    @Test
    void theFirstResultCostsASmallPartOfTheWhole() {
        Quadtree edges =
                Quadtree.of(Form.LOUDS, 2, new Random(1).ints(2 * 6000, 0, 256).toArray());
        Formula open =
                Formula.of(edges, "a", "b").join(Formula.of(edges, "b", "c")).antijoin(Formula.of(edges, "c", "a"));
        Evaluation whole = new Evaluation(open);
        assertThat(whole.count()).isGreaterThan(100_000);

        Evaluation first = new Evaluation(open);
        Points points = first.points();
        assertThat(first.visited()).isZero();
        assertThat(points.next()).isTrue();
        assertThat(first.visited()).isLessThan(whole.visited() / 1000);
    }

    @ParameterizedTest
    @EnumSource
    void estimatorsFindACrowdedCornerSooner(Estimator estimator) {
        Formula cycles = cyclesAfterABarrenCorner();
        Evaluation plain = new Evaluation(cycles);
        Evaluation steered = new Evaluation(cycles);

        assertThat(plain.points().next()).isTrue();
        assertThat(steered.gradual(Strategy.BACKTRACKING, estimator).next()).isTrue();
        assertThat(steered.visited()).isLessThan(plain.visited() / 100);

        Evaluation adaptive = new Evaluation(cycles);
        assertThat(adaptive.adaptive(estimator, 1000).next()).isTrue();
        assertThat(adaptive.visited()).isBetween(1000L, plain.visited() / 2);
    }

    @Test
    void fullAndEmptyQuadrantsAreNotOpened() {
        int[] block = IntStream.range(0, 64 * 64)
                .flatMap(i -> IntStream.of(i / 64, i % 64))
                .toArray();
        Evaluation outside = new Evaluation(
                Formula.of(Quadtree.of(Form.LOUDS, 2, block), "a", "b").complement(1 << 20));

        assertThat(outside.count()).isEqualTo((1L << 40) - 64 * 64);
        assertThat(outside.visited()).isLessThanOrEqualTo(21);
    }

    @Test
    void misuseSaysWhatToDo() {
        Quadtree tree = Quadtree.of(Form.LOUDS, 2, new int[] {1, 2});
        Formula ab = Formula.of(tree, "a", "b");
        assertThatThrownBy(() -> Formula.of(tree, "a")).hasMessageContaining("arity 2");
        assertThatThrownBy(() -> ab.or(Formula.of(tree, "a", "c"))).hasMessageContaining("Project them first");
        assertThatThrownBy(() -> ab.product(ab)).hasMessageContaining("share no attribute");
        assertThatThrownBy(() -> ab.project("z")).hasMessageContaining("no attribute 'z'");
        assertThatThrownBy(() -> Quadtree.of(Form.LOUDS, 13, new int[0])).hasMessageContaining("1 to 12");
        assertThatThrownBy(() -> Quadtree.of(Form.DFUDS, 1, new int[] {-1})).hasMessageContaining("negative");
        assertThatThrownBy(() ->
                        new Evaluation(ab.product(Formula.of(tree, "c", "d")).complement(1 << 30)).count())
                .isInstanceOf(ArithmeticException.class);
    }

    /** Edges among low nodes that close no cycle, and a crowd of edges among high nodes. */
    private static Formula cyclesAfterABarrenCorner() {
        Random random = new Random(2);
        IntStream acyclic = IntStream.range(0, 5000)
                .flatMap(i -> IntStream.of(2 * random.nextInt(900), 2 * random.nextInt(900) + 1));
        IntStream crowd = random.ints(2 * 30_000, 3840, 4096);
        Quadtree edges =
                Quadtree.of(Form.DFUDS, 2, IntStream.concat(acyclic, crowd).toArray());
        return Formula.of(edges, "a", "b").join(Formula.of(edges, "b", "c")).join(Formula.of(edges, "c", "a"));
    }

    private static void check(Model model, Random random, int seed) {
        Formula formula = model.formula();
        Evaluation evaluation = new Evaluation(formula).withQueueBytes(random.nextInt(4000));
        Points gradual =
                evaluation.gradual(Strategy.values()[random.nextInt(2)], Estimator.values()[random.nextInt(2)]);
        Points adaptive = new Evaluation(formula).adaptive(Estimator.DENSITY, random.nextInt(5));
        for (Points points : List.of(new Evaluation(formula).points(), gradual, adaptive)) {
            List<Map<String, Integer>> found = Model.read(formula, points);
            assertThat(Set.copyOf(found)).as("seed %d", seed).isEqualTo(model.tuples());
            assertThat(found).as("seed %d", seed).hasSameSizeAs(model.tuples());
        }
        assertThat(new Evaluation(formula).count())
                .as("seed %d", seed)
                .isEqualTo(model.tuples().size());
        assertThat(new Evaluation(formula).materialize(Form.LOUDS).size())
                .isEqualTo(model.tuples().size());
    }

    /** A formula with exactly these attributes. */
    private static Model formula(Random random, Form form, List<String> names, int depth) {
        if (depth == 0) {
            List<String> columns = new ArrayList<>(names);
            if (random.nextInt(8) == 0) {
                columns.add(names.get(0));
            }
            Collections.shuffle(columns, random);
            return Model.stored(random, form, 2 + random.nextInt(8), columns);
        }
        List<String> others = some(random, NAMES);
        List<String> own = others.stream().filter(name -> !names.contains(name)).toList();
        int operation = random.nextInt(10);
        if (operation < 2 && !own.isEmpty()) {
            Model wide = formula(random, form, concat(names, own), depth - 1);
            Model divisor = Model.stored(random, form, 2, own);
            return operation == 0 ? wide.project(names) : wide.divide(divisor);
        }
        Model left = formula(random, form, operation == 2 ? some(random, names) : names, depth - 1);
        Model right = formula(random, form, operation >= 8 ? others : names, random.nextInt(depth));
        Formula first = left.formula();
        Formula second = right.formula();
        Filter filter = filter(random, names, 2);
        return switch (operation) {
            case 2 -> thetaJoin(left, right.project(concat(without(names, left.names()), some(random, names))), filter);
            case 3 -> left.where(first.and(second), right.tuples()::contains);
            case 4 -> left.where(first.minus(second), tuple -> !right.tuples().contains(tuple));
            case 5 -> left.complement(random.nextInt(6));
            case 6 -> left.where(first.select(filter.theta()), filter.test());
            case 8 -> left.where(first.semijoin(second), right::joinsWith);
            case 9 -> left.where(first.antijoin(second), tuple -> !right.joinsWith(tuple));
            default -> left.or(right);
        };
    }

    private static Model thetaJoin(Model left, Model right, Filter filter) {
        return left.join(right).where(left.formula().thetaJoin(right.formula(), filter.theta()), filter.test());
    }

    private static Filter filter(Random random, List<String> names, int depth) {
        if (depth > 0 && random.nextBoolean()) {
            Filter left = filter(random, names, depth - 1);
            Filter right = filter(random, names, depth - 1);
            return switch (random.nextInt(3)) {
                case 0 ->
                    new Filter(left.theta().and(right.theta()), left.test().and(right.test()));
                case 1 -> new Filter(left.theta().or(right.theta()), left.test().or(right.test()));
                default -> new Filter(left.theta().not(), left.test().negate());
            };
        }
        String left = names.get(random.nextInt(names.size()));
        String right = names.get(random.nextInt(names.size()));
        Operator operator = Operator.values()[random.nextInt(6)];
        int constant = random.nextInt(12) - 2;
        return random.nextBoolean()
                ? new Filter(
                        Theta.compare(left, operator, right),
                        tuple -> holds(tuple.get(left), operator, tuple.get(right)))
                : new Filter(
                        Theta.compare(left, operator, constant), tuple -> holds(tuple.get(left), operator, constant));
    }

    private static boolean holds(int left, Operator operator, int right) {
        return switch (operator) {
            case EQUAL -> left == right;
            case NOT_EQUAL -> left != right;
            case LESS -> left < right;
            case LESS_OR_EQUAL -> left <= right;
            case GREATER -> left > right;
            case GREATER_OR_EQUAL -> left >= right;
        };
    }

    private static List<String> some(Random random, List<String> names) {
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        return List.copyOf(shuffled.subList(0, 1 + random.nextInt(Math.min(3, names.size()))));
    }

    private static List<String> without(List<String> names, List<String> dropped) {
        return names.stream().filter(name -> !dropped.contains(name)).toList();
    }

    private static List<String> concat(List<String> first, List<String> second) {
        List<String> both = new ArrayList<>(first);
        both.addAll(without(second, first));
        return both;
    }
}
