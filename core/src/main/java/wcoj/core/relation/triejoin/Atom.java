package wcoj.core.relation.triejoin;

import java.util.List;
import wcoj.core.structure.layout.Trie;

/**
 * One relation in a join, in one of its orders.
 *
 * @param terms for each level of the trie, the number of a variable or the complement of a constant key
 */
public record Atom(Trie trie, List<Integer> terms) {
    /** The variables, as the levels first mention them. A join must bind them in this order. */
    public List<Integer> variables() {
        return terms.stream().filter(term -> term >= 0).distinct().toList();
    }

    /** How many levels are constant before the first variable. */
    int leadingConstants() {
        return (int) terms.stream().takeWhile(term -> term < 0).count();
    }
}
