package wcoj.core.api;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.relation.triejoin.Atom;
import wcoj.core.relation.triejoin.Triejoin;
import wcoj.core.structure.trie.SortedKeys;

/**
 * One relation in a query.
 *
 * @param terms for each attribute, a variable's name, an integer or a {@link Constant}
 * @param weight what a tuple adds to the score of a row
 */
record Match(
        Relation relation, List<Object> terms, @Nullable ToDoubleFunction<Row> weight) {
    /** A key that no string has. */
    private static final int UNKNOWN = SortedKeys.END - 1;

    static Match of(Relation relation, Object[] terms) {
        relation.schema.requireArity(terms.length, "terms");
        for (Object term : terms) {
            Kind.of(valueOf(term));
        }
        return new Match(relation, List.of(terms), null);
    }

    static Object valueOf(Object term) {
        return term instanceof Constant constant ? constant.value() : term;
    }

    List<String> variables() {
        return terms.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .toList();
    }

    /** Notes the kinds of its variables, and checks those of its constants. */
    void assignKinds(Contents contents, Map<String, Kind> kinds) {
        for (int column = 0; column < contents.kinds.size(); column++) {
            if (terms.get(column) instanceof String variable) {
                contents.kinds.get(column).assign(variable, kinds);
            } else {
                relation.schema.require(column, Kind.of(valueOf(terms.get(column))), contents.kinds);
            }
        }
    }

    /** It in each stored order. A variable's number is its place in the list. */
    List<Atom> atoms(Contents contents, List<String> variables) {
        List<Integer> numbered = new ArrayList<>();
        for (Object term : terms) {
            int key = term instanceof String ? 0 : relation.schema.strings().key(valueOf(term));
            numbered.add(term instanceof String ? variables.indexOf(term) : ~(key < 0 ? UNKNOWN : key));
        }
        return contents.atoms(numbered);
    }

    /** The keys of its {@link #variables} in each fitting tuple, one tuple after another. */
    int[] bindings(Contents contents) {
        Atom atom = atoms(contents, variables()).get(0);
        Triejoin join = new Triejoin(List.of(atom), atom.variables());
        IntArrayList keys = new IntArrayList();
        while (join.next()) {
            keys.addElements(keys.size(), join.binding());
        }
        return keys.toIntArray();
    }
}
