package wcoj.procedures.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Variables;
import wcoj.mirror.host.Entity;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.ComparisonOperator;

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

    /** Equal for terms that differ at most in their variables, as {@code a.rank + 1} and {@code b.rank + 1} do. */
    default List<Object> form() {
        return all().map(Term::ownForm).toList();
    }

    private Object ownForm() {
        if (this instanceof Element element) {
            return element.entity();
        } else if (this instanceof PropertyOf property) {
            return property.key();
        } else if (this instanceof Calculation calculation) {
            return List.of(calculation.function(), parts().size());
        }
        return parts().isEmpty() ? this : List.of(getClass(), parts().size());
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

    /** The value of one of a group's aggregates, by its place. That of a {@code collect} is the size of the list. */
    record Aggregated(int index) implements Term {}

    /**
     * The only term whose evaluation can fail. The function is one of {@code + - * / % ^}, {@code seconds} or {@code days}
     * for the whole ones from one instant to another, the name of a {@link ComparisonOperator}, one of the constants here,
     * or one of {@link #UNARY}.
     */
    record Calculation(String function, List<Term> parts) implements Term {
        public static final String NEGATIVE = "negative";
        public static final String IS_NULL = "is null";
        public static final String NOT = "not";
        public static final String AND = "and";
        public static final String OR = "or";

        /** The parts are the conditions, then their values, then that of the {@code ELSE}. */
        public static final String CASE = "case";

        /** Cypher's functions of one argument that need nothing but its value. */
        public static final Set<String> UNARY = Set.of(
                "abs", "sqrt", "floor", "ceil", "log", "exp", "tofloat", "tointeger", "tolower", "toupper", "size");

        public @Nullable ComparisonOperator comparison() {
            return Arrays.stream(ComparisonOperator.values())
                    .filter(operator -> operator.name().equals(function))
                    .findAny()
                    .orElse(null);
        }
    }
}
