package wcoj.core.api;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import wcoj.core.structure.layout.RingTrie;
import wcoj.core.structure.layout.Tuples;

/**
 * A set of tuples, stored as one trie for each of its attribute orders. An attribute holds integers or strings, as in
 * the first tuple. Thread-safe: a query sees the relation as it was when the query began, and waits for no update.
 */
public final class Relation {
    final Schema schema;
    private final Object writing = new Object();
    private volatile Contents contents;

    private Relation(Schema schema, Contents contents) {
        this.schema = schema;
        this.contents = contents;
    }

    /** The attributes, in the order in which values and terms are given. */
    public List<String> attributes() {
        return schema.attributes();
    }

    /** The number of tuples. */
    public int size() {
        return contents.size();
    }

    /** The heap that its tries take. The catalog's strings, and a qdag kept for the algebra, come on top. */
    public long bytes() {
        return contents.bytes();
    }

    /**
     * The query for the tuples that fit these terms, one for each attribute. A {@code String} names a variable, and
     * one that is repeated asks for equal values. An {@code Integer} or a {@link Constant} asks for that value.
     */
    public Query match(Object... terms) {
        return new Query(List.of(Match.of(this, terms)));
    }

    /**
     * Makes changes that queries see all at once, or not at all if {@code changes} throws. Updates take turns.
     *
     * @throws UnsupportedOperationException unless the layout is {@link Layout#RING} or {@link Layout#B_TREE}
     */
    public void update(Consumer<Update> changes) {
        if (!contents.canChange()) {
            throw new UnsupportedOperationException("The relation '" + schema.name() + "' has the layout "
                    + contents.layout + ", which cannot change. Build it as RING or B_TREE");
        }
        if (Thread.holdsLock(writing)) {
            throw new IllegalStateException(
                    "An update of '" + schema.name() + "' is under way. Make the changes there");
        }
        synchronized (writing) {
            Update update = new Update(schema, contents);
            try {
                changes.accept(update);
                contents = update.editor.finish(update.kinds);
            } finally {
                update.over = true;
            }
        }
    }

    Contents contents() {
        return contents;
    }

    /** The changes of one {@link #update}. For that call and its thread only. */
    public static final class Update {
        private final Schema schema;
        private final Contents.Editor editor;
        private List<Kind> kinds;
        private boolean over;

        private Update(Schema schema, Contents contents) {
            this.schema = schema;
            editor = contents.new Editor();
            kinds = contents.kinds;
        }

        /** Adds a tuple, and returns whether it is new. */
        public boolean add(Object... values) {
            kinds = check(values);
            return editor.change(schema.keys(values), true);
        }

        /** Removes a tuple, and returns whether it was there. */
        public boolean remove(Object... values) {
            check(values);
            int[] keys = Arrays.stream(values).mapToInt(schema.strings()::key).toArray();
            return Arrays.stream(keys).allMatch(key -> key >= 0) && editor.change(keys, false);
        }

        private List<Kind> check(Object[] values) {
            if (over) {
                throw new IllegalStateException("This update is over. Call update again");
            }
            return schema.kinds(values, kinds);
        }
    }

    /** Collects a relation's tuples, in any order and with any repeats. For one thread. */
    public static final class Builder {
        /** Seven attributes have 5,040 orders. */
        private static final int MAX_ARITY_FOR_ALL_ORDERS = 6;

        private final Catalog catalog;
        private final Schema schema;
        private final Tuples tuples;
        private final Set<List<Integer>> orders = new LinkedHashSet<>();
        private Layout layout = Layout.TRIE_ARRAY;
        private List<Kind> kinds = List.of();

        Builder(Catalog catalog, Schema schema) {
            this.catalog = catalog;
            this.schema = schema;
            tuples = new Tuples(schema.arity(), 0);
        }

        /** Chooses the layout, in place of {@link Layout#TRIE_ARRAY}. */
        public Builder layout(Layout chosen) {
            if (chosen == Layout.RING && schema.arity() > RingTrie.MAX_ARITY) {
                throw new IllegalArgumentException("A Ring has at most " + RingTrie.MAX_ARITY + " attributes, but '"
                        + schema.name() + "' has " + schema.arity() + ". B_TREE can change too, and LOUDS is compact");
            }
            layout = Objects.requireNonNull(chosen);
            return this;
        }

        /**
         * Adds an order of all attributes, in which a join can then bind them. Each takes a trie. Without any, the
         * relation has the order of its definition. A Ring always has all.
         */
        public Builder order(String... attributes) {
            orders.add(schema.order(attributes));
            return this;
        }

        /** Adds every order, of up to six attributes. */
        public Builder allOrders() {
            if (schema.arity() > MAX_ARITY_FOR_ALL_ORDERS) {
                throw new IllegalArgumentException("The " + schema.arity() + " attributes of '" + schema.name()
                        + "' have too many orders. Name those that the queries need with order(...)");
            }
            orders.addAll(schema.allOrders());
            return this;
        }

        /** Adds a tuple: a {@code String} or an {@code Integer} for each attribute. */
        public Builder add(Object... values) {
            kinds = schema.kinds(values, kinds);
            tuples.add(schema.keys(values));
            return this;
        }

        /** Builds the tries, and puts the relation into the catalog. */
        public Relation build() {
            List<List<Integer>> declared =
                    List.of(IntStream.range(0, schema.arity()).boxed().toList());
            List<List<Integer>> stored =
                    layout == Layout.RING ? schema.allOrders() : orders.isEmpty() ? declared : List.copyOf(orders);
            return catalog.register(new Relation(schema, Contents.of(layout, stored, kinds, tuples)));
        }
    }
}
