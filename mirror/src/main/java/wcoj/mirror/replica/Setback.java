package wcoj.mirror.replica;

import org.jspecify.annotations.Nullable;
import wcoj.core.memory.OverBudgetException;
import wcoj.mirror.host.Ids;

/** Why an {@link Attempt} ended. */
public record Setback(Kind kind, String reason, @Nullable Throwable cause) {
    public static final Setback REQUESTED = new Setback(Kind.REQUESTED, "a rebuild was requested", null);
    public static final Setback OUTRUN =
            new Setback(Kind.OUTRUN, "commits came faster than the mirror could follow", null);
    public static final Setback STOPPED = new Setback(Kind.STOPPED, "the database has stopped", null);

    static final Setback ELSEWHERE = new Setback(
            Kind.ELSEWHERE,
            "this database gets commits from elsewhere, as a cluster member does, and the mirror is built again only when those pause",
            null);

    public enum Kind {
        REQUESTED,
        OUTRUN,
        FAULT,
        /** The store has a commit that no transaction of this server made. */
        ELSEWHERE,
        /** Waiting is unlikely to help. */
        TOO_LARGE,
        STOPPED
    }

    public static Setback of(Stage stage, Throwable cause) {
        if (cause instanceof OverBudgetException && stage == Stage.APPLY) {
            // Pending changes are large, so a fresh mirror may well fit.
            return new Setback(Kind.OUTRUN, "pending changes have exhausted server.wcoj.max_memory", null);
        }
        if (cause instanceof OverBudgetException) {
            return new Setback(Kind.TOO_LARGE, "server.wcoj.max_memory is exhausted. " + cause.getMessage(), null);
        }
        if (cause instanceof Ids.TooLargeException) {
            return new Setback(Kind.TOO_LARGE, String.valueOf(cause.getMessage()), null);
        }
        return new Setback(Kind.FAULT, stage.failure(cause), cause);
    }

    public static Setback fault(String reason) {
        return new Setback(Kind.FAULT, reason, null);
    }

    public boolean isLasting() {
        return kind == Kind.TOO_LARGE || kind == Kind.ELSEWHERE || kind == Kind.STOPPED;
    }
}
