package wcoj.gremlin.join;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Variables;
import wcoj.gremlin.shape.Filter;
import wcoj.gremlin.shape.Term;

/**
 * The filters that have to ask the host's elements. They call TinkerPop's own predicates, so they agree with it on
 * every type of value. A join meets an element many times, so what it said is remembered. For one thread.
 */
final class ElementTests {
    /** Bounds what one filter remembers to a few megabytes, in short values. */
    private static final int MAX_REMEMBERED = 1 << 18;

    /** So many characters or bytes weigh as much as one short value. */
    private static final int SHORT_LENGTH = 16;

    // The shares of elements that are guessed to pass, for the planner.
    private static final double ONE_ID = 0.001;
    private static final double ONE_VALUE = 0.05;
    private static final double OTHER = 0.5;

    private static final Object ABSENT = new Object();

    private final MirrorView view;
    private final Numbering numbering;
    private final List<Arguments.Predicate> predicates = new ArrayList<>();

    ElementTests(MirrorView view, Numbering numbering) {
        this.view = view;
        this.numbering = numbering;
    }

    List<Arguments.Predicate> predicates() {
        return predicates;
    }

    Condition has(Filter.Has has) {
        HasContainer test = has.test();
        boolean equality = !(test.getPredicate() instanceof ConnectiveP)
                && (test.getBiPredicate() == Compare.eq || test.getBiPredicate() == Contains.within);
        double selectivity = !equality ? OTHER : T.id.getAccessor().equals(test.getKey()) ? ONE_ID : ONE_VALUE;
        return unary(has.element(), element -> passes(element, test), selectivity, "has " + test.getKey());
    }

    Condition hasKey(Filter.HasKey has) {
        String[] keys = has.keys().toArray(String[]::new);
        return unary(has.element(), element -> element.properties(keys).hasNext(), OTHER, "has " + has.keys());
    }

    Condition comparison(Filter.Comparison comparison) {
        Variables variables = Variables.NONE;
        Reading[] operands = new Reading[comparison.operands().size()];
        for (int i = 0; i < operands.length; i++) {
            Filter.Operand operand = comparison.operands().get(i);
            operands[i] = new Reading(operand.element(), element -> value(element, operand.by()));
            variables = variables.plus(numbering.variables(operand.element()));
        }
        Object[] values = new Object[operands.length];
        Predicate<Object[]> holds = compile(
                comparison.predicate(), IntStream.range(1, values.length).iterator());
        return add(variables, OTHER, "where " + comparison.predicate(), (nodes, edges) -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = operands[i].read(nodes, edges);
                if (values[i] == ABSENT) {
                    return false;
                }
            }
            return holds.test(values);
        });
    }

    /** The predicate as a test of the operands' values, whose positions go to its leaves in order. */
    private static Predicate<Object[]> compile(P<Object> predicate, Iterator<Integer> positions) {
        if (predicate instanceof ConnectiveP<Object> connective) {
            List<Predicate<Object[]>> parts = new ArrayList<>();
            connective.getPredicates().forEach(part -> parts.add(compile(part, positions)));
            return parts.stream()
                    .reduce(predicate instanceof AndP ? Predicate::and : Predicate::or)
                    .orElseThrow();
        }
        int position = positions.next();
        BiPredicate<Object, Object> test = predicate.getBiPredicate();
        return values -> test.test(values[0], values[position]);
    }

    /**
     * A text predicate throws on a value that is not text. The join may ask an element that the host never reaches, so
     * that must not end the traversal; and whenever the host gives an answer, no such element is part of it.
     */
    private static boolean passes(Element element, HasContainer test) {
        try {
            return test.test(element);
        } catch (ClassCastException notText) {
            return false;
        }
    }

    /** A key with several values is absent, for the same reason: {@code by()} would throw. */
    private static @Nullable Object value(Element element, Serializable by) {
        if (by instanceof T token) {
            return token.apply(element);
        }
        Iterator<? extends Property<Object>> properties = element.properties((String) by);
        Object value = properties.hasNext() ? properties.next().value() : ABSENT;
        return properties.hasNext() ? ABSENT : value;
    }

    private Condition unary(Term element, Predicate<Element> test, double selectivity, String text) {
        Reading reading = new Reading(element, test::test);
        return add(
                numbering.variables(element),
                selectivity,
                element + " " + text,
                (nodes, edges) -> Boolean.TRUE.equals(reading.read(nodes, edges)));
    }

    private Condition add(Variables variables, double selectivity, String text, Arguments.Predicate predicate) {
        predicates.add(predicate);
        return new Condition.Test(predicates.size() - 1, variables, selectivity, text);
    }

    private static int weight(@Nullable Object value) {
        int length = value instanceof String text ? text.length() : value instanceof byte[] bytes ? bytes.length : 0;
        return 1 + (value instanceof List<?> items ? items.size() : length / SHORT_LENGTH);
    }

    /** A function of the element that one variable holds. */
    private final class Reading {
        private final boolean ofVertex;
        private final int variable;
        private final Function<Element, @Nullable Object> function;
        private final Int2ObjectOpenHashMap<@Nullable Object> remembered = new Int2ObjectOpenHashMap<>();
        private long weight;

        Reading(Term element, Function<Element, @Nullable Object> function) {
            this.ofVertex = element instanceof Term.Place;
            this.variable = numbering.of(element);
            this.function = function;
        }

        @Nullable
        Object read(int[] nodes, int[] edges) {
            int id = ofVertex ? nodes[variable] : edges[variable];
            Object value = remembered.get(id);
            if (value == null) {
                if (weight >= MAX_REMEMBERED) {
                    remembered.clear();
                    weight = 0;
                }
                value = function.apply(ofVertex ? view.vertex(id) : view.edge(id));
                remembered.put(id, value);
                weight += weight(value);
            }
            return value;
        }
    }
}
