package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A pattern for a {@link RandomGraph} that the index can run, and a query that opens with it. The shapes are cycles,
 * cliques, stars and arbitrary multigraphs; half of the first three keep all their symmetries.
 */
public final class RandomQuery {
    private static final List<String> ODD_NAMES = List.of("`a b`", "`x``) DETACH DELETE`", "order", "ñ", "end");

    private final Dice dice;
    private final RandomFilter filters;
    private final boolean rich;
    private final boolean quantifiers;
    private final Names names = new Names();
    private final List<String> nodeNames = new ArrayList<>();
    private final StringBuilder pattern = new StringBuilder();
    private final String query;
    private final boolean ordered;
    private int longSteps;

    private record Link(int from, int to) {}

    private RandomQuery(long seed, boolean rich) {
        this.dice = new Dice(seed);
        this.rich = rich;
        this.filters = new RandomFilter(dice);
        this.quantifiers = dice.oneIn(3);
        int shape = dice.below(6);
        int nodes = shape == 1 ? 3 + dice.below(2) : 1 + dice.below(rich ? 4 : 5);
        for (int node = 0; node < nodes; node++) {
            nodeNames.add(dice.oneIn(10) ? ODD_NAMES.get(node) : String.valueOf((char) ('a' + node)));
        }
        write(links(shape, nodes), shape <= 2 && dice.oneIn(2));
        RandomTail tail = new RandomTail(dice, names);
        this.query = "MATCH " + pattern + " " + tail.text();
        this.ordered = tail.isOrdered();
    }

    /** Only nodes, labels, relationships and types. */
    public static RandomQuery plain(long seed) {
        return new RandomQuery(seed, false);
    }

    /** With filters, lengths, paths and several clauses. */
    public static RandomQuery rich(long seed) {
        return new RandomQuery(seed, true);
    }

    /** No choice of lengths has more node variables. */
    int mostNodes() {
        return nodeNames.size() + 1 + 2 * longSteps;
    }

    Names names() {
        return names;
    }

    public String pattern() {
        return pattern.toString();
    }

    public String query() {
        return query;
    }

    /** Whether the query fixes the order of its rows. */
    public boolean isOrdered() {
        return ordered;
    }

    public Map<String, Object> parameters() {
        return RandomFilter.PARAMETERS;
    }

    private List<Link> links(int shape, int nodes) {
        List<Link> links = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            if (shape == 0) {
                links.add(new Link(node, (node + 1) % nodes));
            } else if (shape == 1) {
                for (int earlier = 0; earlier < node; earlier++) {
                    links.add(new Link(earlier, node));
                }
            } else if (node > 0 && !dice.oneIn(12)) {
                links.add(new Link(shape == 2 ? 0 : dice.below(node), node));
            }
        }
        for (int extra = shape > 2 ? dice.below(3) : 0; extra > 0; extra--) {
            links.add(new Link(dice.below(nodes), dice.below(nodes)));
        }
        return links;
    }

    private void write(List<Link> links, boolean symmetric) {
        String type = filters.types(true);
        String head = dice.pick("->", "->", "-");
        int at = -1;
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            if (link.from() != at || dice.oneIn(5)) {
                separate();
                if (rich && dice.oneIn(4)) {
                    names.paths.add("p" + i);
                    pattern.append("p").append(i).append(" = ");
                }
                node(link.from(), symmetric);
            }
            if (symmetric) {
                pattern.append("-[" + relationshipName(i, names.relationships) + type + "]" + head);
            } else {
                step(i, links.size());
            }
            node(link.to(), symmetric);
            at = link.to();
        }
        for (int node = 0; node < nodeNames.size(); node++) {
            if (!names.nodes.contains(nodeNames.get(node))) {
                separate();
                node(node, symmetric);
            }
        }
        if (!symmetric && dice.oneIn(8)) {
            pattern.append(filters.arrow(":S")).append("()");
        }
        where(!dice.oneIn(symmetric ? 2 : 8));
    }

    private void separate() {
        if (pattern.isEmpty()) {
            return;
        }
        if (rich && dice.oneIn(3)) {
            where(dice.oneIn(3));
            pattern.append(dice.pick(" MATCH ", "\nmatch "));
        } else {
            pattern.append(", ");
        }
    }

    private void where(boolean wanted) {
        if (rich && wanted) {
            pattern.append(" WHERE ").append(filters.condition(names, 2));
        }
    }

    private void node(int node, boolean bare) {
        String name = nodeNames.get(node);
        if (!names.nodes.contains(name)) {
            names.nodes.add(name);
        }
        pattern.append('(').append(name).append(!bare && dice.oneIn(5) ? filters.labels() : "");
        if (rich && !bare && dice.oneIn(12)) {
            pattern.append(dice.oneIn(3) ? " WHERE " + name + ".n <> 1" : filters.propertyMap(true));
        }
        pattern.append(')');
    }

    private void step(int index, int steps) {
        boolean isLong = rich && steps <= 4 && longSteps < 2 && dice.oneIn(steps + 1);
        longSteps += isLong ? 1 : 0;
        boolean star = isLong && !quantifiers;
        String name = rich && !isLong && !names.relationships.isEmpty() && dice.oneIn(25)
                ? dice.pick(names.relationships)
                : relationshipName(index, isLong ? names.lists : names.relationships);
        String detail = name + filters.types(star) + (star ? dice.pick("*1..2", "*0..2", "*2", "*..3", "*2..3") : "");
        if (rich && dice.oneIn(10)) {
            detail += name.isEmpty() || star ? filters.propertyMap(false) : " WHERE " + name + ".t > 0";
        }
        pattern.append(filters.arrow(detail));
        pattern.append(isLong && quantifiers ? dice.pick("{1,2}", "{,2}", "{2}", "{1,3}") : "");
    }

    private String relationshipName(int index, List<String> declared) {
        if (dice.oneIn(3)) {
            return "";
        }
        declared.add("r" + index);
        return "r" + index;
    }
}
