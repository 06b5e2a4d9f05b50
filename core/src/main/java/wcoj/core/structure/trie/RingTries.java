package wcoj.core.structure.trie;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.Neighbours;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.succinct.JointDescent;

/**
 * The Ring and the differential index as tries, with nothing decoded. It takes no memory, and a seek costs a descent
 * of a wavelet matrix for each type and direction of the relation.
 */
public final class RingTries implements Tries {
    private static final int STEPS_PER_SPLIT = 25;

    private final Snapshot snapshot;

    public RingTries(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    @Override
    public int seekCost() {
        return 400;
    }

    @Override
    public int nodeLimit() {
        return snapshot.nodeLimit();
    }

    @Override
    public int toHost(int node) {
        return node;
    }

    @Override
    public int fromHost(int hostId) {
        return hostId;
    }

    @Override
    public NodeFilter nodes() {
        return new Members(snapshot.nodes());
    }

    @Override
    public NodeFilter label(int label) {
        return new Members(snapshot.label(label));
    }

    @Override
    public SortedKeys sources(Relation relation) {
        List<Part> parts = parts(relation);
        return atLeast -> {
            int smallest = SortedKeys.END;
            for (int i = 0; i < parts.size() && smallest > atLeast; i++) {
                Part part = parts.get(i);
                smallest = Math.min(smallest, orEnd(snapshot.nextNode(part.type(), part.direction(), atLeast)));
            }
            return smallest;
        };
    }

    @Override
    public TrieCursor cursor(Relation relation) {
        return new Cursor(parts(relation));
    }

    /** Lists that are each one range of the Ring descend together. */
    @Override
    public List<? extends SortedKeys> meet(List<TrieCursor> cursors, IntConsumer steps) {
        List<Cursor> single = new ArrayList<>();
        for (TrieCursor cursor : cursors) {
            if (cursor instanceof Cursor own && own.lists.length == 1) {
                single.add(own);
            }
        }
        return single.size() < 2 || single.size() < cursors.size() ? cursors : List.of(new Meeting(single, steps));
    }

    /** How many edges of the relation start at {@code node}, with a self-loop at each of its ends. */
    public int degree(Relation relation, int node) {
        return degrees(relation, new int[] {node})[0];
    }

    /** The {@link #degree} of each node. */
    public int[] degrees(Relation relation, int[] nodes) {
        int[] degrees = new int[nodes.length];
        for (Part part : parts(relation)) {
            for (int i = 0; i < nodes.length; i++) {
                degrees[i] += snapshot.neighbours(part.type(), part.direction(), nodes[i])
                        .degree();
            }
        }
        return degrees;
    }

    private List<Part> parts(Relation relation) {
        List<Part> parts = new ArrayList<>();
        for (int type : snapshot.types(relation.types())) {
            if (relation.way() != Relation.Way.IN) {
                parts.add(new Part(type, Direction.OUT, true));
            }
            if (relation.way() != Relation.Way.OUT) {
                parts.add(new Part(type, Direction.IN, relation.way() != Relation.Way.EITHER));
            }
        }
        return parts;
    }

    /** The index says "none" with -1, which becomes {@link SortedKeys#END} once its sign is cleared. */
    private static int orEnd(int key) {
        return key & SortedKeys.END;
    }

    /** One type in one direction. A relation is a union of these. */
    private record Part(int type, Direction direction, boolean countsLoops) {}

    private record Members(NodeSet set) implements NodeFilter {
        @Override
        public boolean contains(int node) {
            return set.contains(node);
        }

        @Override
        public int seek(int atLeast) {
            return orEnd(set.next(atLeast));
        }
    }

    /** The common neighbours of some cursors. Where one has pending changes, they leapfrog after all. */
    private final class Meeting implements SortedKeys {
        private final List<Cursor> cursors;
        private final IntConsumer steps;
        private final Leapfrog leapfrog;
        private final JointDescent descent;
        private final int[] nodes;
        private int sought = END;
        private boolean descends;

        Meeting(List<Cursor> cursors, IntConsumer steps) {
            this.cursors = cursors;
            this.steps = steps;
            leapfrog = new Leapfrog(cursors, () -> steps.accept(seekCost()));
            descent = new JointDescent(cursors.size());
            nodes = new int[cursors.size()];
        }

        @Override
        public int seek(int atLeast) {
            boolean moved = atLeast < sought;
            for (int i = 0; i < nodes.length; i++) {
                moved |= nodes[i] != cursors.get(i).node;
                nodes[i] = cursors.get(i).node;
            }
            sought = atLeast;
            if (moved) {
                descends = true;
                for (int i = 0; i < nodes.length; i++) {
                    descends &= cursors.get(i).lists[0].join(descent, i);
                }
                descent.start();
            }
            if (!descends) {
                return leapfrog.seek(atLeast);
            }
            int found = descent.next(atLeast);
            steps.accept((int) Math.min(END, (long) STEPS_PER_SPLIT * descent.takeVisits()));
            return orEnd(found);
        }
    }

    private final class Cursor implements TrieCursor {
        private final List<Part> parts;
        private final Neighbours[] lists;

        /** The last answer of each part: it has no key from {@code sought} up to {@code found}. */
        private final int[] sought;

        private final int[] found;
        private int node = -1;

        Cursor(List<Part> parts) {
            this.parts = parts;
            lists = new Neighbours[parts.size()];
            sought = new int[parts.size()];
            found = new int[parts.size()];
        }

        @Override
        public void open(int node) {
            if (node != this.node) {
                this.node = node;
                for (int i = 0; i < lists.length; i++) {
                    lists[i] = snapshot.neighbours(
                            parts.get(i).type(), parts.get(i).direction(), node);
                    sought[i] = 0;
                    found[i] = lists[i].degree() == 0 ? END : -1;
                }
            }
        }

        @Override
        public int seek(int atLeast) {
            int smallest = END;
            for (int i = 0; i < lists.length; i++) {
                if (atLeast < sought[i] || atLeast > found[i]) {
                    sought[i] = atLeast;
                    found[i] = orEnd(lists[i].next(atLeast));
                }
                smallest = Math.min(smallest, found[i]);
            }
            return smallest;
        }

        @Override
        public int multiplicity(int neighbour) {
            int edges = 0;
            for (int i = 0; i < lists.length; i++) {
                if (mayHold(i, neighbour)) {
                    edges += lists[i].multiplicity(neighbour);
                }
            }
            return edges;
        }

        @Override
        public void edges(int neighbour, IntArrayList into) {
            for (int i = 0; i < lists.length; i++) {
                if (mayHold(i, neighbour)) {
                    lists[i].edgeIds(neighbour, into::add);
                }
            }
        }

        private boolean mayHold(int part, int neighbour) {
            return (neighbour < sought[part] || neighbour >= found[part])
                    && (neighbour != node || parts.get(part).countsLoops());
        }
    }
}
