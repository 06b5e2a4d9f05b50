package wcoj.core.api;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.relation.triejoin.Atom;
import wcoj.core.structure.layout.MutableTrie;
import wcoj.core.structure.layout.RingTrie;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.qdag.Quadtree;
import wcoj.core.structure.qdag.Tactics;

/** A relation at one moment: a trie for each of its orders, or one Ring for all. Immutable. */
final class Contents {
    final Layout layout;
    final List<List<Integer>> orders;

    /** By column. Empty until the relation has had a tuple. */
    final List<Kind> kinds;

    private final List<? extends Trie> tries;
    private volatile @Nullable Quadtree quadtree;

    private Contents(Layout layout, List<List<Integer>> orders, List<Kind> kinds, List<? extends Trie> tries) {
        this.layout = layout;
        this.orders = orders;
        this.kinds = kinds;
        this.tries = tries;
    }

    /** For the Ring, the first order is the declared one. */
    static Contents of(Layout layout, List<List<Integer>> orders, List<Kind> kinds, Tuples tuples) {
        List<Trie> tries = orders.stream()
                .limit(layout == Layout.RING ? 1 : orders.size())
                .map(order -> layout.build(tuples.select(toArray(order))))
                .toList();
        return new Contents(layout, orders, kinds, tries);
    }

    private static int[] toArray(List<Integer> order) {
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    int size() {
        return tries.get(0).size();
    }

    long bytes() {
        return tries.stream().mapToLong(Trie::bytes).sum();
    }

    /** An atom with these terms, by column, in each order. */
    List<Atom> atoms(List<Integer> terms) {
        return IntStream.range(0, orders.size())
                .mapToObj(i -> new Atom(
                        tries.get(0) instanceof RingTrie ring ? ring.inOrder(toArray(orders.get(i))) : tries.get(i),
                        orders.get(i).stream().map(terms::get).toList()))
                .toList();
    }

    /** Visits each tuple, by column, in an array that is reused. */
    void forEach(Consumer<int[]> action) {
        int[] order = toArray(orders.get(0));
        int[] tuple = new int[order.length];
        tries.get(0).forEach(keys -> {
            for (int level = 0; level < order.length; level++) {
                tuple[order[level]] = keys[level];
            }
            action.accept(tuple);
        });
    }

    /** The whole relation as the algebra reads it, built from these tuples when it is first wanted. */
    Quadtree quadtree(Supplier<int[]> tuples) {
        Quadtree tree = quadtree;
        if (tree == null) {
            tree = Quadtree.of(Tactics.DEFAULT.form(), orders.get(0).size(), tuples.get());
            quadtree = tree;
        }
        return tree;
    }

    boolean canChange() {
        return tries.get(0) instanceof MutableTrie;
    }

    /** Makes the next contents, of those that {@link #canChange}. */
    final class Editor {
        private final List<MutableTrie.Editor> editors =
                tries.stream().map(trie -> ((MutableTrie) trie).edit()).toList();

        /** Adds or removes a tuple, and returns whether that changed anything. */
        boolean change(int[] tuple, boolean add) {
            boolean changed = false;
            for (int i = 0; i < editors.size(); i++) {
                int[] keys =
                        orders.get(i).stream().mapToInt(column -> tuple[column]).toArray();
                changed = add ? editors.get(i).add(keys) : editors.get(i).remove(keys);
            }
            return changed;
        }

        Contents finish(List<Kind> newKinds) {
            return new Contents(
                    layout,
                    orders,
                    newKinds,
                    editors.stream().map(MutableTrie.Editor::finish).toList());
        }
    }
}
