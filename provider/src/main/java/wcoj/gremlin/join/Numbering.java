package wcoj.gremlin.join;

import java.util.IdentityHashMap;
import java.util.Objects;
import wcoj.core.pattern.Variables;
import wcoj.gremlin.shape.Term;

/** Which variable of a pattern stands for each place and hop. */
final class Numbering {
    private final IdentityHashMap<Term, Integer> numbers = new IdentityHashMap<>();

    void assign(Term term, int number) {
        numbers.put(term, number);
    }

    int of(Term element) {
        return Objects.requireNonNull(numbers.get(element instanceof Term.Place place ? place.resolve() : element));
    }

    /** The variables that a term's value is made from. */
    Variables variables(Term term) {
        if (term instanceof Term.Bindings bindings) {
            return bindings.entries().values().stream().map(this::variables).reduce(Variables.NONE, Variables::plus);
        }
        return term instanceof Term.Place ? Variables.node(of(term)) : Variables.edge(of(term));
    }
}
