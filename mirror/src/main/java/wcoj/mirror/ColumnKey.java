package wcoj.mirror;

/** Names a column: one property key of all nodes, or of all relationships. */
record ColumnKey(Entity entity, int key) {}
