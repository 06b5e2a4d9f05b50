package wcoj.it.random;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables that a clause can read. Names are used again as soon as Cypher allows. */
final class Scope {
    enum Kind {
        NODE,
        RELATIONSHIP,
        INTEGER,
        STRING,
        BOOLEAN,
        STEPS,
        PATH,
        NODE_BAG,
        INTEGER_BAG,
        MEAN;

        /** False if the value depends on the order of rows, so that a query must not sort or group by it. */
        boolean isSettled() {
            return this != NODE_BAG && this != INTEGER_BAG && this != MEAN;
        }
    }

    /** A variable, or an expression. */
    record Term(String text, Kind kind, boolean nullable) {
        Term(String text, Kind kind) {
            this(text, kind, false);
        }

        Term named(String name) {
            return new Term(name, kind, nullable);
        }
    }

    final List<Term> variables = new ArrayList<>();

    /** The names of an enclosing query, which a subquery must not declare. */
    final Set<String> reserved = new HashSet<>();

    /** The logarithm of the number of rows, roughly. Patterns stop bringing new nodes when it is high. */
    int growth;

    /** The scope of a subquery that sees these variables. */
    Scope inner(List<Term> imported) {
        Scope inner = new Scope();
        inner.variables.addAll(imported);
        inner.reserved.addAll(reserved);
        variables.forEach(variable -> inner.reserved.add(variable.text()));
        inner.growth = growth - 1;
        return inner;
    }

    List<Term> of(Kind... kinds) {
        return variables.stream()
                .filter(variable -> List.of(kinds).contains(variable.kind()))
                .toList();
    }

    boolean has(Kind... kinds) {
        return !of(kinds).isEmpty();
    }

    boolean isFree(String name) {
        return !reserved.contains(name)
                && variables.stream().noneMatch(variable -> variable.text().equals(name));
    }

    String freeName() {
        // The letters e and m are left to RandomFilter, and i to its indexes.
        return Stream.concat(
                        Stream.of("abcdfghjklopqruvwyz".split("")),
                        IntStream.iterate(0, i -> i + 1).mapToObj(i -> "v" + i))
                .filter(this::isFree)
                .findFirst()
                .orElseThrow();
    }

    String declare(Kind kind, boolean nullable) {
        String name = freeName();
        variables.add(new Term(name, kind, nullable));
        return name;
    }

    /** Without the paths, on which a filter may put a subquery inside a list predicate. */
    Names forFilters() {
        Names names = new Names();
        of(Kind.NODE).forEach(node -> names.nodes.add(node.text()));
        of(Kind.RELATIONSHIP).forEach(relationship -> names.relationships.add(relationship.text()));
        of(Kind.STEPS).forEach(steps -> names.lists.add(steps.text()));
        return names;
    }
}
