package wcoj.core.pattern.path;

import org.jspecify.annotations.Nullable;

/**
 * Where the paths of one search start and end. Ids come in any order; repeated and unknown ones are ignored.
 *
 * @param starts null for any node
 * @param ends null for any node
 * @param paired whether a path from {@code starts[i]} must end at {@code ends[i]}, rather than at any of the ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Endpoints(int @Nullable [] starts, int @Nullable [] ends, boolean paired) {}
