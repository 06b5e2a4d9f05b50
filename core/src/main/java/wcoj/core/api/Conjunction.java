package wcoj.core.api;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wcoj.core.relation.triejoin.Atom;
import wcoj.core.relation.triejoin.Triejoin;
import wcoj.core.relation.triejoin.VariableOrder;

/** One run of a query that only joins: it picks an order of variables, and a stored order of each relation to fit. */
final class Conjunction {
    final Row.Heading heading;
    final Triejoin join;

    /** The order starts with {@code first}. */
    Conjunction(List<Match> matches, List<String> first, Strings strings) {
        List<String> variables = variables(matches);
        Reading reading = new Reading();
        Map<String, Kind> kinds = new HashMap<>();
        List<List<Atom>> choices = new ArrayList<>();
        for (Match match : matches) {
            match.assignKinds(reading.of(match), kinds);
            choices.add(match.atoms(reading.of(match), variables));
        }
        VariableOrder planner = new VariableOrder(choices, variables.size());
        List<Integer> order =
                planner.complete(first.stream().map(variables::indexOf).toList());
        List<Atom> atoms = IntStream.range(0, matches.size())
                .mapToObj(i -> planner.fit(i, order)
                        .orElseThrow(() -> missingOrder(
                                matches.get(i),
                                order.stream().map(variables::get).toList())))
                .toList();
        heading = new Row.Heading(variables, kinds, strings);
        join = new Triejoin(atoms, order);
    }

    /** As they first appear. */
    static List<String> variables(List<Match> matches) {
        return matches.stream()
                .flatMap(match -> match.variables().stream())
                .distinct()
                .toList();
    }

    private static IllegalArgumentException missingOrder(Match match, List<String> order) {
        Schema schema = match.relation().schema;
        String needed = IntStream.range(0, schema.arity())
                .boxed()
                .sorted(Comparator.comparingInt(
                        column -> match.terms().get(column) instanceof String variable ? order.indexOf(variable) : -1))
                .map(column -> '"' + schema.attributes().get(column) + '"')
                .collect(joining(", "));
        return new IllegalArgumentException("To bind the variables in the order " + order + ", the relation '"
                + schema.name() + "' needs an order that it lacks. Add order(" + needed
                + ") or allOrders() to its definition");
    }
}
