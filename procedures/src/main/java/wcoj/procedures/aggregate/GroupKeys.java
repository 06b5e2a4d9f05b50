package wcoj.procedures.aggregate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import wcoj.core.pattern.Variables;
import wcoj.procedures.pattern.Term;

/**
 * The fewest terms that tell groups apart as their keys do. An element makes its own properties needless, and several
 * properties of one element are one list: {@code a, a.name, b.name, b.age} become {@code a, [b.name, b.age]}.
 *
 * @param parts each has a {@link Coder}
 * @param variables all that the keys read
 */
record GroupKeys(List<Term> parts, Variables variables) {

    static GroupKeys of(List<Term> keys) {
        Set<Term> parts = new LinkedHashSet<>();
        keys.stream().map(Coders::identityOf).filter(Objects::nonNull).forEach(parts::add);
        Map<Term.Element, List<Term>> properties = new LinkedHashMap<>();
        for (Term key : keys) {
            if (key instanceof Term.PropertyOf property && !parts.contains(property.element())) {
                properties
                        .computeIfAbsent(property.element(), element -> new ArrayList<>())
                        .add(key);
            } else if (!(key instanceof Term.Attribute || key instanceof Term.Given)) {
                parts.add(key);
            }
        }
        properties.values().forEach(same -> parts.add(same.size() == 1 ? same.get(0) : new Term.ListOf(same)));
        return new GroupKeys(
                List.copyOf(parts), keys.stream().map(Term::variables).reduce(Variables.NONE, Variables::plus));
    }

    /** The place of a part that reads only this node and cannot fail, or -1. */
    int partOf(int node) {
        for (int place = 0; place < parts.size(); place++) {
            Term part = parts.get(place);
            if (part.variables().equals(Variables.node(node))
                    && part.all().noneMatch(Term.Calculation.class::isInstance)) {
                return place;
            }
        }
        return -1;
    }
}
