package wcoj.gremlin.shape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;

/** What must hold for a traverser to pass. */
public sealed interface Filter extends Serializable {
    /** The element passes one test of {@code has()}, {@code hasLabel()} or {@code hasId()}. */
    record Has(Term element, HasContainer test) implements Filter {}

    /** The element has a property with one of the keys, or any property if there is no key. */
    record HasKey(Term element, List<String> keys) implements Filter {}

    /** Two places hold the same vertex, or two hops the same edge. */
    record Same(Term first, Term second) implements Filter {}

    /** {@code where(predicate).by(...)}: the first operand is tested, the others fill the predicate's leaves. */
    record Comparison(P<Object> predicate, List<Operand> operands) implements Filter {}

    /**
     * One side of a {@link Comparison}.
     *
     * @param by a property key, or {@code T.id} or {@code T.label}
     */
    record Operand(Term element, Serializable by) implements Serializable {}

    /** The operand does not hold. */
    record Not(Filter operand) implements Filter {}

    /** Some operand holds. */
    record AnyOf(List<Filter> operands) implements Filter {}

    /**
     * Variables, and the filters on them and on those of enclosing blocks. As a filter, it holds if the variables can
     * be given values that pass.
     *
     * @param places including those that were merged into others
     */
    record Block(List<Term.Place> places, List<Term.Hop> hops, List<Filter> filters) implements Filter {
        static Block allOf(List<Filter> filters) {
            return new Block(List.of(), List.of(), filters);
        }

        /** Its hops, and those of the nested blocks that every match must satisfy. */
        List<Term.Hop> requiredHops() {
            List<Term.Hop> required = new ArrayList<>(hops);
            for (Filter filter : filters) {
                if (filter instanceof Block nested) {
                    required.addAll(nested.requiredHops());
                }
            }
            return required;
        }
    }
}
