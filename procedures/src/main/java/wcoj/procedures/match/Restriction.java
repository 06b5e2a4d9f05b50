package wcoj.procedures.match;

import java.util.function.Supplier;

/**
 * In every match, the node or relationship variable takes one of these ids.
 *
 * @param ids sorted, if they are of relationships
 * @param origin how they were found, for the plan
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Restriction(String variable, int[] ids, Supplier<String> origin) {
    /** From this many nodes or fewer, a join touches so little that it should load no column. */
    public static final int FEW = 1000;

    boolean isNarrow() {
        return ids.length <= FEW;
    }
}
