package wcoj.core.graph.plan;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Relation;

/**
 * Estimates how many bindings a set of a pattern's node variables has. The model is Chung and Lu's: an edge joins two
 * nodes with a probability proportional to their degrees. The expected count is then the product of the stars around
 * the variables, divided by the sizes of the relations between them.
 *
 * <p>For the path {@code a→b→c} on m edges, the stars around a and c are m each, and that around b is Σ in(v)·out(v).
 * Divided by m for each of the two edges, that leaves Σ in(v)·out(v). If a is anchored, its star is summed over the
 * anchor's nodes alone: an anchor with 500 edges gives 500 / m of all paths.
 */
final class CardinalityEstimator {
    /** Real graphs repeat and return edges far more often than the model would. */
    private static final double SECOND_EDGE_ON_A_PAIR = 0.5;

    /** Real graphs close triangles at about this rate at least, where the model expects next to none. */
    private static final double CLUSTERING = 0.1;

    private final Statistics statistics;
    private final List<Set<Integer>> labels;
    private final int[] neighbours;

    /** The logarithms of the stars. A key is a variable, in its high half, and the set of its bound neighbours. */
    private final Long2DoubleOpenHashMap stars = new Long2DoubleOpenHashMap();

    /** For each variable, the nodes that the call brings for it, if any. */
    private final @Nullable NodeSample[] inputs;

    private final List<Condition> tables = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Filter> filters = new ArrayList<>();
    private final Int2DoubleOpenHashMap rows = new Int2DoubleOpenHashMap();
    private final Int2DoubleOpenHashMap unfiltered = new Int2DoubleOpenHashMap();

    CardinalityEstimator(Statistics statistics, List<Set<Integer>> labels) {
        this.statistics = statistics;
        this.labels = labels;
        neighbours = new int[labels.size()];
        inputs = new NodeSample[labels.size()];
    }

    /** Confines a variable to the nodes that the call brings, if it brings any. Of two lists, the shorter counts. */
    void restrict(int variable, @Nullable NodeSample nodes) {
        NodeSample old = inputs[variable];
        if (nodes != null && (old == null || nodes.distinct() < old.distinct())) {
            inputs[variable] = nodes;
        }
    }

    /** Confines some variables to the tuples of an input table. Call it before adding the edges. */
    void addTable(Condition table) {
        tables.add(table);
    }

    /** As {@link #addEdge}, but where the pair has an edge already, samples tell how often it has this one too. */
    void addNestedEdge(int from, int to, Relation relation) {
        int ends = 1 << from | 1 << to;
        for (Link link : links) {
            if (link.ends() == ends) {
                addFilter(ends, statistics.overlap(link.relationFrom(from), relation));
                return;
            }
        }
        addEdge(from, to, relation);
    }

    void addEdge(int from, int to, Relation relation) {
        int ends = 1 << from | 1 << to;
        if (from == to) {
            addFilter(ends, Math.min(1, statistics.loops(relation.types()) / nodes(from)));
        } else if (VariableSet.has(neighbours[from], to) || isInOneTable(ends)) {
            addFilter(ends, SECOND_EDGE_ON_A_PAIR);
        } else {
            neighbours[from] |= 1 << to;
            neighbours[to] |= 1 << from;
            links.add(new Link(from, to, relation, statistics.size(relation)));
        }
    }

    /**
     * The nodes of an input tuple mostly come from one earlier match, so they are far more often joined than others.
     */
    private boolean isInOneTable(int ends) {
        return tables.stream()
                .anyMatch(table -> VariableSet.within(ends, table.variables().nodes()));
    }

    /** Only this share of the bindings passes, once all these variables are bound. */
    void addFilter(int variables, double selectivity) {
        filters.add(new Filter(variables, selectivity));
    }

    /** How many nodes the labels of a variable allow; at least 1. */
    double nodes(int variable) {
        return Math.max(1, statistics.nodes(labels.get(variable)));
    }

    double rows(int variables) {
        if (!rows.containsKey(variables)) {
            rows.put(variables, estimate(variables));
        }
        return rows.get(variables);
    }

    /** The mean length of the list of {@code from} in a relation, over the bindings of {@code bound}. */
    double degree(int bound, int from, Relation relation) {
        List<Relation> rays = rays(bound, from);
        double before = rays.isEmpty() ? unfiltered(1 << from) * inputShare(1 << from, from) : star(from, rays);
        return before == 0 ? 0 : star(from, plus(rays, relation)) / before;
    }

    private double star(int centre, List<Relation> rays) {
        NodeSample nodes = inputs[centre];
        return nodes == null ? statistics.star(labels.get(centre), rays) : nodes.star(rays);
    }

    /** See {@link Statistics#evenness}; for the lists that {@link #degree} averages. */
    double evenness(int bound, int from, Relation relation) {
        List<Relation> rays = rays(bound, from);
        return rays.isEmpty() ? 1 : statistics.evenness(rays.get(0), relation);
    }

    private double estimate(int variables) {
        double passing = 1;
        for (Filter filter : filters) {
            passing *= VariableSet.within(filter.variables(), variables) ? filter.selectivity() : 1;
        }
        for (int variable : VariableSet.of(variables)) {
            passing *= inputShare(variables, variable);
        }
        for (Condition table : tables) {
            passing *= statistics.inputs().tuples(table, variables)
                    / statistics.inputs().combinations(table, variables);
        }
        return passing * unfiltered(variables);
    }

    /** The share of the bindings of {@code variables} in which {@code variable} takes a node that the call brings. */
    private double inputShare(int variables, int variable) {
        NodeSample nodes = inputs[variable];
        if (nodes == null) {
            return 1;
        }
        List<Relation> rays = rays(variables, variable);
        double all = variables == 1 << variable ? unfiltered(variables) : statistics.star(labels.get(variable), rays);
        // A sample of the whole graph may miss a hub that the call brings. The share then exceeds 1, and corrects it.
        return all == 0 ? 0 : (rays.isEmpty() ? Math.min(all, nodes.star(rays)) : nodes.star(rays)) / all;
    }

    private double unfiltered(int variables) {
        if (!unfiltered.containsKey(variables)) {
            unfiltered.put(
                    variables,
                    Integer.bitCount(variables) == 1
                            ? useful(Integer.numberOfTrailingZeros(variables))
                            : Math.max(independent(variables), clustered(variables)));
        }
        return unfiltered.get(variables);
    }

    /** A join starts only from the nodes that have an edge of each kind that the variable needs. */
    private double useful(int variable) {
        return rays(-1, variable).stream()
                .mapToDouble(statistics::sources)
                .reduce(statistics.nodes(labels.get(variable)), Math::min);
    }

    /**
     * A lower bound for a set in which a variable closes triangles: each further list of that variable keeps the share
     * {@link #CLUSTERING} of its shortest list.
     */
    private double clustered(int variables) {
        for (int variable : VariableSet.of(variables)) {
            int others = variables & ~(1 << variable);
            if (hasLinkWithin(neighbours[variable] & others)) {
                List<Link> ties = links.stream()
                        .filter(link ->
                                VariableSet.has(link.ends(), variable) && VariableSet.within(link.ends(), variables))
                        .toList();
                double shortest = ties.stream()
                        .mapToDouble(link ->
                                meanDegree(others, link.other(variable), link.relationFrom(link.other(variable))))
                        .min()
                        .orElseThrow();
                return unfiltered(others) * shortest * Math.pow(CLUSTERING, ties.size() - 1.0);
            }
        }
        return 0;
    }

    /** As {@link #degree}, over all nodes of the graph. */
    private double meanDegree(int bound, int from, Relation relation) {
        List<Relation> rays = rays(bound, from);
        double before = rays.isEmpty() ? unfiltered(1 << from) : statistics.star(labels.get(from), rays);
        return before == 0 ? 0 : statistics.star(labels.get(from), plus(rays, relation)) / before;
    }

    private static List<Relation> plus(List<Relation> rays, Relation ray) {
        List<Relation> more = new ArrayList<>(rays);
        more.add(ray);
        return more;
    }

    private double independent(int variables) {
        // In logarithms, since the factors of a large pattern leave the range of a double before they cancel.
        double log = 0;
        for (int variable : VariableSet.of(variables)) {
            log += logOfStar(variables, variable);
        }
        for (Link link : links) {
            log -= VariableSet.within(link.ends(), variables) ? Math.log((double) Math.max(1, link.size())) : 0;
        }
        return Math.min(Math.exp(log), 1e100);
    }

    private boolean hasLinkWithin(int variables) {
        for (int variable : VariableSet.of(variables)) {
            if ((neighbours[variable] & variables) != 0) {
                return true;
            }
        }
        return false;
    }

    private double logOfStar(int variables, int centre) {
        long key = (long) centre << Integer.SIZE | Integer.toUnsignedLong(variables & neighbours[centre]);
        if (!stars.containsKey(key)) {
            stars.put(key, Math.log(statistics.star(labels.get(centre), rays(variables, centre))));
        }
        return stars.get(key);
    }

    private List<Relation> rays(int variables, int centre) {
        List<Relation> rays = new ArrayList<>();
        for (Link link : links) {
            if (VariableSet.has(link.ends(), centre) && VariableSet.within(link.ends(), variables)) {
                rays.add(link.relationFrom(centre));
            }
        }
        return rays;
    }

    private record Link(int from, int to, Relation relation, long size) {
        int ends() {
            return 1 << from | 1 << to;
        }

        int other(int end) {
            return end == from ? to : from;
        }

        Relation relationFrom(int end) {
            return end == from ? relation : relation.reversed();
        }
    }

    private record Filter(int variables, double selectivity) {}
}
