package wcoj.mirror;

import org.jspecify.annotations.Nullable;
import wcoj.mirror.replica.Setback;

/**
 * How a mirror is doing. The figures are null for a caller whose rights hide part of the graph, and those about the
 * index are null while there is none.
 *
 * @param state {@code building}, {@code ready}, {@code failed} or {@code off}
 * @param progress from 0 to 1: the share of the store that the build has read
 * @param transactionId the last commit that the mirror holds
 * @param pendingChanges changes that queries see already, but that are not yet merged into the Ring
 * @param cacheBytes part of {@code totalBytes}
 */
public record Status(
        String state,
        double progress,
        @Nullable Long nodes,
        @Nullable Long relationships,
        @Nullable Long transactionId,
        @Nullable Long pendingChanges,
        @Nullable Long totalBytes,
        @Nullable Long cacheBytes,
        @Nullable Long indexQueries,
        @Nullable Long hostQueries,
        String message) {
    static final String BUILDING = "building";
    static final String READY = "ready";
    static final String FAILED = "failed";
    static final String OFF = "off";

    static String stateAfter(Setback setback) {
        return switch (setback.kind()) {
            case REQUESTED, OUTRUN -> BUILDING;
            case FAULT, ELSEWHERE, TOO_LARGE -> FAILED;
            case STOPPED -> OFF;
        };
    }

    /** With more in its message, unless {@code note} is null. */
    public Status with(@Nullable String note) {
        return note == null
                ? this
                : new Status(
                        state,
                        progress,
                        nodes,
                        relationships,
                        transactionId,
                        pendingChanges,
                        totalBytes,
                        cacheBytes,
                        indexQueries,
                        hostQueries,
                        message.isEmpty() ? note : message + "; " + note);
    }

    static Status withoutFigures(String state, double progress, String message) {
        return new Status(state, progress, null, null, null, null, null, null, null, null, message);
    }
}
