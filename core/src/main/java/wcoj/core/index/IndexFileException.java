package wcoj.core.index;

import java.io.IOException;
import java.nio.file.Path;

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

    IndexFileException(Path file, Reason reason, String problem) {
        super("The saved mirror " + file + " " + problem);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
