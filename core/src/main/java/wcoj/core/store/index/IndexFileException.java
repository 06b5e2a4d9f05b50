package wcoj.core.store.index;

import java.io.IOException;

/** A saved index that cannot be used. The message is one line that says why. */
public final class IndexFileException extends IOException {
    public enum Reason {
        MISSING,
        TRUNCATED,
        DAMAGED,
        /** Not an index file, or that of another store. */
        FOREIGN,
        /** Saved at another transaction of this store. */
        STALE,
        /** In a format that this release does not read. */
        VERSION
    }

    private final Reason reason;

    IndexFileException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public IndexFileException because(Exception cause) {
        initCause(cause);
        return this;
    }

    public Reason reason() {
        return reason;
    }
}
