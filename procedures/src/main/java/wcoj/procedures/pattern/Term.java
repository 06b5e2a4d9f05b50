package wcoj.procedures.pattern;

import java.util.List;
import java.util.stream.Stream;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.procedures.syntax.Expression;

/** An expression whose names are replaced by the variables of one {@link Expansion}. */
public sealed interface Term {
    /** The terms that it is made of. */
    default List<? extends Term> parts() {
        return List.of();
    }

    default Variables variables() {
        return parts().stream().map(Term::variables).reduce(Variables.NONE, Variables::plus);
    }

    /** Itself and, however deep, its parts. */
    default Stream<Term> all() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(Term::all));
    }

    /** The node or relationship that a variable takes. */
    record Element(Entity entity, int variable) implements Term {
        @Override
        public Variables variables() {
            return entity == Entity.NODE ? Variables.node(variable) : Variables.edge(variable);
        }
    }

    /** Has one value throughout a join: a constant, or a value of the input row. */
    record Given(Expression expression) implements Term {}

    /** Something that is read from one node or relationship. */
    sealed interface Attribute extends Term {
        Element element();

        @Override
        default List<Element> parts() {
            return List.of(element());
        }
    }

    record PropertyOf(Element element, String key) implements Attribute {}

    record IdOf(Element element) implements Attribute {}

    record ElementIdOf(Element element) implements Attribute {}

    record ListOf(List<? extends Term> parts) implements Term {}

    record PathOf(List<Element> nodes, List<Element> relationships) implements Term {
        @Override
        public List<Element> parts() {
            return Stream.concat(nodes.stream(), relationships.stream()).toList();
        }
    }

    /** The first of its parts that is not null. */
    record Coalesce(List<Term> parts) implements Term {}

    /**
     * The only term whose evaluation can fail. The function is one of {@code + - * / % ^ abs}, or {@code seconds} or
     * {@code days} for the whole ones from one instant to another.
     */
    record Calculation(String function, List<Term> parts) implements Term {}
}
