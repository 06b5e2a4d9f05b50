package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.NodeOrder;
import wcoj.core.pattern.Pattern;
import wcoj.mirror.column.Ranks;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.Check;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

/**
 * Tells the planner which tests put two nodes in order, as {@code id(a) < id(b)} and {@code a.name < b.name} do. A count
 * then compares their ranks inside its sums, and need not visit each match.
 */
final class NodeOrders {
    /** What reading a node's rank takes, and what sorting takes for each node. */
    private static final int NANOS_TO_READ = 5;

    private static final int NANOS_TO_SORT = 300;

    /** An id has at most this many digits. */
    private static final int DIGITS = 10;

    private final List<Arguments.Predicate> tests;
    private final TermEvaluators evaluators;

    /** For each attribute, by its form, the first test that compares it. */
    private final Map<List<Object>, Integer> orders = new HashMap<>();

    private record Ranked(Arguments.Predicate test, Supplier<IntToLongFunction> source, int nanosPerNode)
            implements NodeOrder {
        @Override
        public boolean test(int[] nodes, int[] edges) {
            return test.test(nodes, edges);
        }

        @Override
        public IntToLongFunction ranks() {
            return source.get();
        }
    }

    private NodeOrders(List<Arguments.Predicate> tests, TermEvaluators evaluators) {
        this.tests = tests;
        this.evaluators = evaluators;
    }

    /** The branch's pattern with a {@link Meaning.Order} for each such test. Their predicates in {@code tests} are replaced. */
    static Pattern declare(Branch branch, List<Arguments.Predicate> tests, TermEvaluators evaluators) {
        NodeOrders orders = new NodeOrders(tests, evaluators);
        Pattern pattern = branch.pattern();
        List<Condition> conditions = new ArrayList<>(pattern.conditions());
        conditions.replaceAll(condition -> condition instanceof Condition.Test test
                        && Integer.bitCount(test.variables().nodes()) == 2
                        && branch.checks().get(test.argument()) instanceof Check.Comparison comparison
                ? orders.declare(test, comparison)
                : condition);
        return new Pattern(pattern.nodes(), pattern.edges(), conditions);
    }

    private Condition.Test declare(Condition.Test test, Check.Comparison check) {
        ComparisonOperator operator = check.operator();
        boolean less = operator == ComparisonOperator.LESS || operator == ComparisonOperator.LESS_OR_EQUAL;
        boolean strict = operator == ComparisonOperator.LESS || operator == ComparisonOperator.GREATER;
        if (!(less || strict || operator == ComparisonOperator.GREATER_OR_EQUAL)
                || !(check.left() instanceof Term.Attribute left && check.right() instanceof Term.Attribute right)
                || !left.form().equals(right.form())) {
            return test;
        }
        Ranked ranked = ranked(left, tests.get(test.argument()));
        if (ranked == null) {
            return test;
        }
        tests.set(test.argument(), ranked);
        // That a < b is false says that b <= a, since any two ranked values compare.
        boolean rising = less == check.expected();
        return test.with(new Meaning.Order(
                (rising ? left : right).element().variable(),
                (rising ? right : left).element().variable(),
                strict == check.expected(),
                orders.computeIfAbsent(left.form(), form -> test.argument()),
                ranked.nanosPerNode()));
    }

    private @Nullable Ranked ranked(Term.Attribute attribute, Arguments.Predicate test) {
        Caller caller = evaluators.caller();
        if (attribute instanceof Term.PropertyOf property) {
            Ranks ranks =
                    evaluators.properties().get(Entity.NODE, property.key()).ranks();
            return ranks == null
                    ? null
                    : new Ranked(
                            test,
                            () -> ranks.byId(caller::checkCancelled),
                            ranks.needsSort() ? NANOS_TO_SORT : NANOS_TO_READ);
        }
        if (attribute instanceof Term.IdOf) {
            return new Ranked(test, () -> id -> id, NANOS_TO_READ);
        }
        return endsInDigitsOfId(caller) ? new Ranked(test, () -> NodeOrders::rankOfDigits, NANOS_TO_READ) : null;
    }

    /** Neo4j does not promise the form of an element id. */
    private static boolean endsInDigitsOfId(Caller caller) {
        String zero = caller.elementId(Entity.NODE, 0);
        return zero.endsWith(":0")
                && caller.elementId(Entity.NODE, Integer.MAX_VALUE)
                        .equals(zero.substring(0, zero.length() - 1) + Integer.MAX_VALUE);
    }

    /** Orders ids as text, in which 10 comes before 9: by their digits padded with zeros, and then by their length. */
    private static long rankOfDigits(int id) {
        int digits = 1;
        for (int rest = id / 10; rest > 0; rest /= 10) {
            digits++;
        }
        long padded = id;
        for (int place = digits; place < DIGITS; place++) {
            padded *= 10;
        }
        return padded * (DIGITS + 1) + digits;
    }
}
