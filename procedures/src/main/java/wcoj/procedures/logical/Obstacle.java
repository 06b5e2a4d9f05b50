package wcoj.procedures.logical;

/** One of a query's own clauses, by its place, that Neo4j has to run, and why. */
public record Obstacle(int clause, String reason) {}
