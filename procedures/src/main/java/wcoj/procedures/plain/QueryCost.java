package wcoj.procedures.plain;

/** The columns of {@code wcoj.queries}. The engine and the reason are those of the latest call. */
public record QueryCost(String query, long calls, double totalMillis, String engine, String reason) {}
