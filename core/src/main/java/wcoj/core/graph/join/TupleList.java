package wcoj.core.graph.join;

import java.util.List;
import wcoj.core.pattern.Arguments;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.MultichainTrie;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;

/**
 * A test that some node variables together take one of the tuples that a call brings. A join that knows it for what it
 * is also {@linkplain QueryRelations follows the tuples} from one variable to the next. They stand in a multichain hash
 * table, which takes them in any order.
 */
public final class TupleList implements Arguments.Predicate {
    private final int[] variables;
    private final Trie tuples;

    /** Each tuple has the host's id of a node for each of the variables. */
    public TupleList(int[] variables, List<int[]> tuples) {
        this.variables = variables.clone();
        Tuples all = new Tuples(variables.length, tuples.size());
        tuples.forEach(all::add);
        this.tuples = new MultichainTrie(all);
    }

    @Override
    public boolean test(int[] nodes, int[] edges) {
        Level[] levels = tuples.cursor();
        for (int column = 0; column < levels.length; column++) {
            levels[column].open();
            if (!levels[column].jump(nodes[variables[column]])) {
                return false;
            }
        }
        return true;
    }

    Trie tuples() {
        return tuples;
    }

    /** The column of a variable, or -1. */
    int columnOf(int variable) {
        int column = variables.length - 1;
        while (column >= 0 && variables[column] != variable) {
            column--;
        }
        return column;
    }
}
