package wcoj.mirror.column;

import wcoj.mirror.host.Entity;

/** Names a column: one property key of all nodes, or of all relationships. */
public record ColumnKey(Entity entity, int key) {}
