package wcoj.core.store.index;

/** All that a snapshot shows. Nothing in it changes once it is made. */
record State(Edges edges, TypeCounts counts, Nodes nodes, Version version) {
    long bytes() {
        return edges.bytes() + counts.bytes() + nodes.bytes();
    }
}
