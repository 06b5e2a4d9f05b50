package wcoj.procedures.watch.graph;

/** A relationship, by its ids. */
public record Edge(int id, int source, int type, int target) {}
