package wcoj.mirror.host;

/**
 * What a mirror of the database would take, from the store's counts.
 *
 * @param relationships those of the mirrored types
 * @param requiredBytes the peak of the build, which the budget must allow
 * @param mirrorBytes once it is built, without caches
 * @param budgetBytes for all databases together
 */
public record Estimate(long nodes, long relationships, long requiredBytes, long mirrorBytes, long budgetBytes) {}
