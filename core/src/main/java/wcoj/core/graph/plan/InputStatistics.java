package wcoj.core.graph.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.DegreeLookup;

/**
 * What the planner knows of the anchors and input tables of one call. Only those that every match must satisfy are
 * sampled; one under a negation or an alternative is known by its size alone.
 */
final class InputStatistics {
    private final Pattern pattern;
    private final Snapshot snapshot;
    private final Samples samples;
    private final DegreeLookup lookup;
    private final List<int[]> anchors;
    private final Map<Condition, InputTable> tables;
    private final Set<Condition> sampled = new HashSet<>();

    /** For each node variable, the shortest of the lists that hold its nodes. */
    private final Map<Integer, NodeSample> byVariable = new TreeMap<>();

    /** For each input table, how many different nodes each of its columns has. */
    private final Map<Condition, int[]> distinct = new HashMap<>();

    private final List<Integer> magnitudes = new ArrayList<>();

    InputStatistics(CallInputs call, Snapshot snapshot, Samples samples, DegreeLookup lookup) {
        pattern = call.pattern();
        anchors = call.anchors();
        tables = call.tables();
        this.snapshot = snapshot;
        this.samples = samples;
        this.lookup = lookup;
        anchors.forEach(nodes -> magnitudes.add(Statistics.magnitude(nodes.length)));

        for (Condition condition : Conjuncts.of(pattern.conditions())) {
            InputTable table = tables.get(condition);
            if (table != null) {
                addTable(condition, table);
                sampled.add(condition);
            } else if (condition instanceof Condition.Anchor anchor) {
                sample(anchor.node(), anchors.get(anchor.argument()));
                sampled.add(condition);
            } else {
                // A test may be an input table in one call and a plain predicate in the next.
                magnitudes.add(-1);
            }
        }
    }

    private void addTable(Condition condition, InputTable table) {
        magnitudes.add(Statistics.magnitude(table.rows().size()));
        int[] counts = new int[table.variables().size()];
        for (int column = 0; column < counts.length; column++) {
            int[] sorted = table.rows().select(column).sort().column(0);
            counts[column] = sample(table.variables().get(column), sorted).distinct();
        }
        distinct.put(condition, counts);
    }

    private NodeSample sample(int variable, int[] sorted) {
        List<Relation> relations = new ArrayList<>();
        for (Edge edge : pattern.edges()) {
            if (VariableSet.has(edge.ends(), variable) && !relations.contains(Relation.of(edge, variable))) {
                relations.add(Relation.of(edge, variable));
            }
        }
        NodeSample sample =
                new NodeSample(sorted, pattern.nodes().get(variable).labels(), relations, snapshot, samples, lookup);
        byVariable.merge(variable, sample, (old, fresh) -> fresh.distinct() <= old.distinct() ? fresh : old);
        magnitudes.add(Statistics.magnitude(sample.distinct()));
        magnitudes.add(Statistics.magnitude(Math.round(sample.star(List.of()))));
        for (Relation relation : relations) {
            // The sum of the degrees, and the root of the sum of their squares, which tells whether a hub has most.
            magnitudes.add(Statistics.magnitude(Math.round(sample.star(List.of(relation)))));
            magnitudes.add(Statistics.magnitude(Math.round(Math.sqrt(sample.star(List.of(relation, relation))))));
        }
        return sample;
    }

    /** The sizes and degrees, in powers of two. Calls that agree on these share a plan. */
    List<Integer> magnitudes() {
        return magnitudes;
    }

    /** Whether the samples already account for a condition. */
    boolean covers(Condition condition) {
        return sampled.contains(condition);
    }

    /** Null if the call does not list the variable's nodes. */
    @Nullable
    NodeSample nodesOf(int variable) {
        return byVariable.get(variable);
    }

    int size(Condition.Anchor anchor) {
        return anchors.get(anchor.argument()).length;
    }

    /** The conditions that are input tables. */
    Set<Condition> tables() {
        return distinct.keySet();
    }

    /** At most how many different tuples a table has in the columns of these variables. */
    double tuples(Condition table, int variables) {
        int rows = requireNonNull(tables.get(table)).rows().size();
        double combinations = combinations(table, variables);
        return Math.min(combinations, Math.max(1, rows));
    }

    /** How many tuples could be made of the nodes in those columns; at least 1. */
    double combinations(Condition table, int variables) {
        List<Integer> columns = requireNonNull(tables.get(table)).variables();
        int[] counts = requireNonNull(distinct.get(table));
        double product = 1;
        for (int column = 0; column < counts.length; column++) {
            product *= VariableSet.has(variables, columns.get(column)) ? Math.max(1, counts[column]) : 1;
        }
        return product;
    }
}
