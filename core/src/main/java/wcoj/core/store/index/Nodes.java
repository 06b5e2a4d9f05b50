package wcoj.core.store.index;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import wcoj.core.memory.Footprint;

/** The set of all nodes, and the set of each label that some node has. Immutable. */
final class Nodes {
    static final Nodes EMPTY = new Nodes(NodeSet.EMPTY, 0, new int[0], new NodeSet[0]);

    private final NodeSet all;
    private final int limit;
    private final int[] labels;
    private final NodeSet[] labelled;

    /** The labels ascend, and each has its set at the same index. */
    Nodes(NodeSet all, int limit, int[] labels, NodeSet[] labelled) {
        this.all = all;
        this.limit = limit;
        this.labels = labels;
        this.labelled = labelled;
    }

    NodeSet all() {
        return all;
    }

    /** Exceeds every node that there is or was. */
    int limit() {
        return limit;
    }

    int[] labels() {
        return labels.clone();
    }

    NodeSet label(int label) {
        int at = Arrays.binarySearch(labels, label);
        return at < 0 ? NodeSet.EMPTY : labelled[at];
    }

    long bytes() {
        long bytes = Footprint.object(16) + 2 * Footprint.array(labels.length, Integer.BYTES) + all.bytes();
        for (NodeSet set : labelled) {
            bytes += set.bytes();
        }
        return bytes;
    }

    Editor edit() {
        return new Editor(this);
    }

    /** Makes the next nodes, and counts the changes that had an effect. */
    static final class Editor {
        private final Nodes base;
        private final NodeSet.Editor all;
        private final Int2ObjectMap<NodeSet.Editor> touched = new Int2ObjectOpenHashMap<>(2);
        private int limit;
        private long changes;

        private Editor(Nodes base) {
            this.base = base;
            all = base.all.edit();
            limit = base.limit;
        }

        long changes() {
            return changes;
        }

        int limit() {
            return limit;
        }

        void add(int node) {
            count(all.add(node));
            limit = Math.max(limit, node + 1);
        }

        void remove(int node) {
            count(all.remove(node));
            for (int i = 0; i < base.labels.length; i++) {
                if (base.labelled[i].contains(node)) {
                    removeLabel(node, base.labels[i]);
                }
            }
            for (NodeSet.Editor label : touched.values()) {
                count(label.remove(node));
            }
        }

        void addLabel(int node, int label) {
            add(node);
            count(label(label).add(node));
        }

        void removeLabel(int node, int label) {
            count(label(label).remove(node));
        }

        private NodeSet.Editor label(int label) {
            NodeSet.Editor editor = touched.get(label);
            if (editor == null) {
                editor = base.label(label).edit();
                touched.put(label, editor);
            }
            return editor;
        }

        private void count(boolean changed) {
            changes += changed ? 1 : 0;
        }

        /** About what the editor holds. */
        long bytes() {
            return all.bytes()
                    + touched.values().stream().mapToLong(NodeSet.Editor::bytes).sum();
        }

        /** The editor must not be used again. */
        Nodes finish() {
            if (changes == 0) {
                return base;
            }
            IntArrayList labels = new IntArrayList(base.labels);
            ObjectArrayList<NodeSet> labelled = new ObjectArrayList<>(base.labelled);
            for (int label : touched.keySet()) {
                int at = Arrays.binarySearch(labels.elements(), 0, labels.size(), label);
                if (at >= 0) {
                    labels.removeInt(at);
                    labelled.remove(at);
                }
                NodeSet set = label(label).finish();
                if (set.size() > 0) {
                    labels.add(at < 0 ? ~at : at, label);
                    labelled.add(at < 0 ? ~at : at, set);
                }
            }
            return new Nodes(all.finish(), limit, labels.toIntArray(), labelled.toArray(new NodeSet[0]));
        }
    }
}
