package wcoj.mirror.lifecycle;

import java.time.Duration;

/**
 * The back-off for rebuilds that users ask for. The first request is granted at once. For the second the mirror must
 * have been ready for the first wait, for the third twice as long, and so on. The mirror answers meanwhile. Thread-safe.
 */
final class RequestLimit {
    private final Duration firstWait;
    private final Duration longestWait;
    private Duration wait = Duration.ZERO;

    RequestLimit(Duration firstWait, Duration longestWait) {
        this.firstWait = firstWait;
        this.longestWait = longestWait;
    }

    /** Throws unless a mirror that has been ready for this long may be dropped. */
    synchronized void admit(Duration ready) {
        if (ready.compareTo(wait) < 0) {
            throw new IllegalStateException(
                    "The mirror was just built again. Only an administrator can ask for another build in the next "
                            + (wait.minus(ready).toSeconds() + 1) + " s");
        }
        // A loop of requests ends each mirror at the longest wait. One that lasted twice as long was left in peace.
        boolean afresh = wait.isZero() || ready.compareTo(longestWait.multipliedBy(2)) >= 0;
        wait = afresh ? firstWait : doubled(wait, longestWait);
    }

    static Duration doubled(Duration wait, Duration limit) {
        return wait.compareTo(limit.dividedBy(2)) < 0 ? wait.multipliedBy(2) : limit;
    }
}
