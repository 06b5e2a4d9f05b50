package wcoj.core.index;

/** All that a snapshot shows. Nothing in it changes once it is made. */
record State(Edges edges, TypeCounts counts, Nodes nodes, Version version) {
    long bytes() {
        return edges.bytes() + counts.bytes() + nodes.bytes();
    }

    /** Visits the edges type by type, and holds one type's arrays at a time. */
    void forEachEdge(EdgeConsumer action, Runnable check) {
        for (int type : counts.types()) {
            check.run();
            EdgeList list = edges.decode(type, true);
            for (int i = 0; i < list.size; i++) {
                action.accept(list.id(i), list.from[i], type, list.to[i]);
            }
        }
    }
}
