package wcoj.procedures.operator;

/**
 * How a subplan depends on the rows that it is run for.
 *
 * @param slots those that it reads
 * @param sharesRuns whether rows that agree on those slots may share one run
 * @param oneAtATime whether it takes only one argument at a time, to stop at a limit or to let Neo4j aggregate
 * @param drains whether all rows will be read, so that the first batch need not be small
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Correlation(int[] slots, boolean sharesRuns, boolean oneAtATime, boolean drains) {}
