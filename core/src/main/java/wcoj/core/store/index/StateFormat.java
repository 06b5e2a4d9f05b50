package wcoj.core.store.index;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import wcoj.core.store.ring.Ring;
import wcoj.core.store.ring.StoredEdge;
import wcoj.core.store.succinct.TreeShape;

/** The graph in an {@link IndexFile}, as docs/storage-format.md describes it. Reading trusts the file's checksum. */
final class StateFormat {
    private StateFormat() {}

    static void write(State state, DataOutput out) throws IOException {
        state.edges().ring().write(out);
        writeEdges(state.edges().removed(), out);
        writeEdges(state.edges().added(), out);
        int[] types = state.counts().types();
        out.writeInt(types.length);
        for (int type : types) {
            out.writeInt(type);
            out.writeInt(state.counts().edges(type));
            out.writeInt(state.counts().loops(type));
        }
        Nodes nodes = state.nodes();
        out.writeInt(nodes.limit());
        writeSet(nodes.all(), out);
        out.writeInt(nodes.labels().length);
        for (int label : nodes.labels()) {
            out.writeInt(label);
            writeSet(nodes.label(label), out);
        }
    }

    static State read(DataInput in) throws IOException {
        Edges edges = Edges.of(Ring.read(in, TreeShape.DEFAULT));
        readEdges(in, edges::remove);
        readEdges(in, edges::add);
        TypeCounts counts = new TypeCounts();
        for (int left = in.readInt(); left > 0; left--) {
            counts.add(in.readInt(), in.readInt(), in.readInt());
        }
        int limit = in.readInt();
        NodeSet all = readSet(in);
        int[] labels = new int[in.readInt()];
        NodeSet[] labelled = new NodeSet[labels.length];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = in.readInt();
            labelled[i] = readSet(in);
        }
        return new State(edges, counts, new Nodes(all, limit, labels, labelled), Version.first());
    }

    private static void writeEdges(EdgeSet edges, DataOutput out) throws IOException {
        out.writeInt(edges.size());
        for (int rank = 0; rank < edges.size(); rank++) {
            StoredEdge edge = edges.edgeAt(rank);
            out.writeInt(edge.id());
            out.writeInt(edge.source());
            out.writeInt(edge.type());
            out.writeInt(edge.target());
        }
    }

    private static void readEdges(DataInput in, EdgeConsumer action) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            action.accept(in.readInt(), in.readInt(), in.readInt(), in.readInt());
        }
    }

    /** Only the words of the set's bitmap that are not zero, each after its index. */
    private static void writeSet(NodeSet set, DataOutput out) throws IOException {
        for (int node = set.next(0); node >= 0; ) {
            int index = node >>> 6;
            long word = 0;
            for (; node >>> 6 == index; node = set.next(node + 1)) {
                word |= 1L << node;
            }
            out.writeInt(index);
            out.writeLong(word);
        }
        out.writeInt(-1);
    }

    private static NodeSet readSet(DataInput in) throws IOException {
        NodeSet.Editor set = NodeSet.EMPTY.edit();
        for (int index = in.readInt(); index >= 0; index = in.readInt()) {
            for (long word = in.readLong(); word != 0; word &= word - 1) {
                set.add(index << 6 | Long.numberOfTrailingZeros(word));
            }
        }
        return set.finish();
    }
}
