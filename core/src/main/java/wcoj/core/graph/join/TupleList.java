package wcoj.core.graph.join;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.plan.InputTable;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.NodeSet;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.MultichainTrie;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;

/**
 * A test that some node variables together take one of the tuples that a call brings. Where every match must pass the
 * test, it is an {@link InputTable}: the planner knows its size and the degrees of its nodes, and the join reads each
 * variable's candidates from it. The test's own selectivity is then ignored, and its variables need no anchors.
 *
 * <p>Anywhere else, as under a negation, it is asked like any predicate, and answers from a multichain hash table.
 */
public final class TupleList implements Arguments.Predicate {
    private final int[] variables;
    private final Tuples tuples;

    /** Built at the first {@link #test}. */
    private volatile @Nullable Trie hashed;

    /** Each tuple has the host's id of a node for each of the variables. Repeated and unknown tuples are ignored. */
    public TupleList(int[] variables, List<int[]> tuples) {
        this.variables = variables.clone();
        this.tuples = new Tuples(variables.length, tuples.size());
        tuples.forEach(this.tuples::add);
    }

    @Override
    public boolean test(int[] nodes, int[] edges) {
        Trie table = hashed;
        Level[] levels = (table != null ? table : hash()).cursor();
        for (int column = 0; column < levels.length; column++) {
            levels[column].open();
            if (!levels[column].jump(nodes[variables[column]])) {
                return false;
            }
        }
        return true;
    }

    private synchronized Trie hash() {
        Trie table = hashed;
        if (table == null) {
            table = new MultichainTrie(tuples);
            hashed = table;
        }
        return table;
    }

    /** The tuples whose nodes exist. Empty unless there is exactly one column for each variable of the test. */
    public Optional<InputTable> asTable(Condition.Test test, NodeSet existing) {
        Variables columns = Arrays.stream(variables).mapToObj(Variables::node).reduce(Variables.NONE, Variables::plus);
        if (variables.length == 0
                || Integer.bitCount(columns.nodes()) != variables.length
                || !columns.equals(test.variables())) {
            return Optional.empty();
        }
        Tuples rows = new Tuples(variables.length, tuples.size());
        int[] tuple = new int[variables.length];
        for (int row = 0; row < tuples.size(); row++) {
            boolean exists = true;
            for (int column = 0; column < tuple.length; column++) {
                tuple[column] = tuples.column(column)[row];
                exists &= existing.contains(tuple[column]);
            }
            if (exists) {
                rows.add(tuple);
            }
        }
        return Optional.of(new InputTable(Arrays.stream(variables).boxed().toList(), rows));
    }
}
