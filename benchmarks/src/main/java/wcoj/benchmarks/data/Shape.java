package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pattern of nothing but nodes and typed edges, which every rival can be given in its own language. */
public record Shape(String name, List<Step> steps, boolean directed) {
    /** The patterns that the targets are set for. */
    public static final List<Shape> SUITE = List.of(
            parse("cycle3", "a->b b->c c->a"),
            parse("triangle", "a->b b->c a->c"),
            parse("diamond", "a->b b->c a->c b->d c->d"),
            parse("cycle4", "a->b b->c c->d d->a"),
            parse("clique4", "a->b b->c a->c b->d c->d a->d"));

    /** Patterns that no target is set for but not to lose. */
    public static final List<Shape> UNTUNED = List.of(
            parse("cycle5", "a->b b->c c->d d->e e->a"),
            parse("clique5", "a->b b->c a->c b->d c->d a->d a->e b->e c->e d->e"),
            parse("house", "a->b b->c c->d d->a a->e e->b"),
            parse("bowtie", "a->b b->c c->a a->d d->e e->a"),
            parse("tailed-triangle", "a->b b->c a->c c->d"),
            parse("undirected-triangle", "a->b b->c c->a").undirected(),
            parse("undirected-cycle4", "a->b b->c c->d d->a").undirected());

    public static final Shape CYCLE3 = SUITE.get(0);
    public static final Shape CYCLE4 = SUITE.get(3);

    /** An edge between two variables. */
    public record Step(String from, String type, String to) {
        public boolean joins(String variable, List<String> others) {
            return (from.equals(variable) && others.contains(to)) || (to.equals(variable) && others.contains(from));
        }
    }

    /** From text such as "a->b b->c". */
    static Shape parse(String name, String text) {
        return new Shape(
                name,
                Stream.of(text.split(" "))
                        .map(step -> step.split("->", 2))
                        .map(ends -> new Step(ends[0], Graph.TYPE, ends[1]))
                        .toList(),
                true);
    }

    private Shape undirected() {
        return new Shape(name, steps, false);
    }

    public List<String> variables() {
        return steps.stream()
                .flatMap(step -> Stream.of(step.from(), step.to()))
                .distinct()
                .toList();
    }

    /** What follows MATCH. */
    public String cypher() {
        return cypher(false);
    }

    /** With {@code named}, step i is called ei. */
    public String cypher(boolean named) {
        return IntStream.range(0, steps.size())
                .mapToObj(i -> "(%s)-[%s:`%s`]-%s(%s)"
                        .formatted(
                                steps.get(i).from(),
                                named ? "e" + i : "",
                                steps.get(i).type().replace("`", "``"),
                                directed ? ">" : "",
                                steps.get(i).to()))
                .collect(Collectors.joining(", "));
    }

    /** Every order of the variables in which each is next to an earlier one. */
    public List<List<String>> connectedOrders() {
        return orders(variables()).stream()
                .filter(order -> IntStream.range(1, order.size())
                        .allMatch(i -> steps.stream().anyMatch(step -> step.joins(order.get(i), order.subList(0, i)))))
                .toList();
    }

    /** Every order of some variables. */
    public static List<List<String>> orders(List<String> variables) {
        if (variables.size() == 1) {
            return List.of(variables);
        }
        List<List<String>> orders = new ArrayList<>();
        for (String first : variables) {
            for (List<String> rest : orders(
                    variables.stream().filter(other -> !other.equals(first)).toList())) {
                orders.add(Stream.concat(Stream.of(first), rest.stream()).toList());
            }
        }
        return orders;
    }
}
