package wcoj.mirror.lifecycle;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.Log;
import wcoj.core.graph.engine.Matcher;
import wcoj.mirror.host.Store;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Background;
import wcoj.mirror.replica.Published;
import wcoj.mirror.replica.Replica;
import wcoj.mirror.replica.Setback;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.replica.Subscriber;

/**
 * The thread that keeps one database mirrored: it builds, follows commits until a setback, waits, and builds again.
 * The wait doubles with each setback in a row. When the database stops, it saves what it has.
 */
public final class Supervisor {
    private static final Duration BUSY_TICK = Duration.ofMillis(20);
    private static final Duration IDLE_TICK = Duration.ofMillis(250);
    private static final Duration QUIET = Duration.ofSeconds(1);

    private final Store store;
    private final Resources resources;
    private final Timing timing;
    private final Stage.Observer observer;
    private final WarmUp warmUp;
    private final Log log;
    private final MirrorFile file;
    private final Background thread;
    private final RequestLimit requests;
    private volatile Attempt attempt;
    private volatile @Nullable Setback previous;
    private volatile boolean stopping;
    private @Nullable Subscriber subscriber;

    /** Only until the first build. */
    private MirrorFile.@Nullable Expected atStart;

    /**
     * How long the supervisor waits.
     *
     * @param firstWait before building again after a fault
     * @param longestWait where the doubling ends; a mirror that has lasted this long starts from the first wait again
     * @param gap how long a commit may be in the store without having been reported
     * @param lull how long commits must have paused before they count as over
     */
    public record Timing(Duration firstWait, Duration longestWait, Duration gap, Duration lull) {
        public static final Timing DEFAULT =
                new Timing(Duration.ofSeconds(1), Duration.ofMinutes(5), Duration.ofSeconds(30), Duration.ofSeconds(5));
    }

    public Supervisor(
            Store store, Resources resources, Timing timing, Stage.Observer observer, WarmUp warmUp, Log log) {
        this.store = store;
        this.resources = resources;
        this.timing = timing;
        this.observer = observer;
        this.warmUp = warmUp;
        this.log = log;
        file = new MirrorFile(store.file(), log);
        requests = new RequestLimit(timing.firstWait(), timing.longestWait());
        thread = new Background("mirror", store, this::run);
        attempt = new Attempt(store, resources.budget, observer, thread::wake);
    }

    /** Commits must already be reaching {@link #attempt}. */
    public void start() {
        Store.Identity identity = store.identity();
        atStart = new MirrorFile.Expected(identity, store.countsAt(identity.transaction()));
        thread.start();
    }

    public Attempt attempt() {
        return attempt;
    }

    /** Passes the commits of this attempt and all later ones on, or to nobody. */
    public synchronized void subscribe(@Nullable Subscriber listening) {
        subscriber = listening;
        attempt.subscribe(listening);
    }

    private synchronized void beginNextAttempt() {
        Attempt next = new Attempt(store, resources.budget, observer, thread::wake);
        next.subscribe(subscriber);
        attempt = next;
    }

    /** Why the attempt before the current one ended. */
    @Nullable
    public Setback previous() {
        return previous;
    }

    /** Drops the mirror, and builds it again without waiting. */
    public void rebuild() {
        attempt.overrule(Setback.REQUESTED);
    }

    /**
     * Like {@link #rebuild}, but obeys the back-off, so that repeated requests cannot keep the mirror down.
     *
     * @throws IllegalStateException if it is too soon
     */
    public void requestRebuild() {
        Attempt current = attempt;
        Duration ready = current.readyFor();
        Setback setback = current.setback();
        if (ready != null) {
            requests.admit(ready);
            current.end(Setback.REQUESTED);
        } else if (setback != null && setback.kind() != Setback.Kind.REQUESTED) {
            throw new IllegalStateException(
                    "The mirror will be built again by itself. Only an administrator can hasten that");
        }
    }

    /** Returns when the mirror is saved, its threads have ended and its memory is free. */
    public void stop() {
        stopping = true;
        warmUp.end();
        if (attempt.replica() == null) {
            attempt.overrule(Setback.STOPPED);
        }
        thread.join();
    }

    private void run() {
        Duration wait = timing.firstWait();
        while (!stopping) {
            Duration lasted = live(attempt);
            if (lasted.compareTo(timing.longestWait()) >= 0) {
                wait = timing.firstWait();
            }
            if (backOff(wait)) {
                wait = RequestLimit.doubled(wait, timing.longestWait());
            }
            previous = attempt.setback();
            beginNextAttempt();
        }
        attempt.overrule(Setback.STOPPED);
        attempt.release();
    }

    /** Returns for how long the attempt was ready. */
    private Duration live(Attempt current) {
        long start = System.nanoTime();
        MirrorFile.Expected expected = atStart;
        atStart = null;
        Build build = new Build(current, () -> stopping);
        try (Build.Result built = build.run(file, expected, resources.budget.limit());
                Replica replica = new Replica(current, built.index(), built.transaction(), resources.workers);
                Preloader preloader = new Preloader(replica, build.stage() == Stage.LOAD, resources.concurrency, log)) {
            long ready = follow(replica, preloader, store.lastCommitted(), start);
            if (stopping) {
                preloader.save();
                save(replica);
            }
            return Duration.ofNanos(System.nanoTime() - ready);
        } catch (RuntimeException | Error e) {
            boolean cutShort = build.stage() == Stage.SCAN && !store.isAvailable();
            current.end(cutShort ? Setback.fault("the database became unavailable") : Setback.of(build.stage(), e));
            return Duration.ZERO;
        } finally {
            current.release();
        }
    }

    /** Returns when the attempt has ended or the database stops, with the time at which it became ready. */
    private long follow(Replica replica, Preloader preloader, long readyAt, long start) {
        Attempt current = replica.attempt;
        long ready = System.nanoTime();
        long lastMove = ready;
        long lastSound = ready;
        long lastSeen = replica.published().transaction();
        while (!stopping && current.setback() == null) {
            boolean busy = replica.catchUp();
            Published published = replica.published();
            long now = System.nanoTime();
            // The scan may have seen part of any commit up to readyAt.
            if (current.replica() == null && current.setback() == null && published.transaction() >= readyAt) {
                current.ready(replica);
                ready = now;
                log.info("wcoj: the mirror is ready after "
                        + Duration.ofNanos(now - start).toMillis() + " ms, with "
                        + published.snapshot().edgeCount() + " relationships in " + current.account.totalBytes()
                        + " bytes. Intersection kernels: " + Matcher.kernels());
                preloader.start();
                warmUp.start(log);
            }
            if (published.transaction() != lastSeen) {
                lastSeen = published.transaction();
                lastMove = now;
                lastSound = now;
            } else if (store.gapFreeClosed() <= lastSeen) {
                lastSound = now;
            }
            if (now - lastSound > timing.gap().toNanos()) {
                current.end(Setback.fault("Neo4j never reported commit " + (lastSeen + 1) + " to the mirror"));
            } else if (now - lastMove > QUIET.toNanos()) {
                replica.settle();
            }
            Background.pause(busy || current.replica() == null ? BUSY_TICK : IDLE_TICK);
        }
        return ready;
    }

    private void save(Replica replica) {
        try {
            replica.catchUp();
            Store.Identity identity = store.identity();
            if (replica.attempt.replica() != null && replica.published().transaction() == identity.transaction()) {
                observer.begin(Stage.SAVE);
                file.save(replica.published().snapshot(), identity);
            }
        } catch (Exception | Error e) {
            log.warn("wcoj: the mirror was not saved, because of " + Stage.SAVE.failure(e));
        }
    }

    /** Says why the attempt ended, and waits unless a rebuild is requested. Returns whether it waited. */
    private boolean backOff(Duration wait) {
        if (stopping) {
            return false;
        }
        Setback setback = Objects.requireNonNull(attempt.setback());
        if (setback.kind() == Setback.Kind.REQUESTED) {
            log.info("wcoj: building the mirror again, as requested");
            return false;
        }
        if (setback.kind() == Setback.Kind.ELSEWHERE) {
            Duration lull = wait.compareTo(timing.lull()) > 0 ? wait : timing.lull();
            log.warn("wcoj: Neo4j answers, because " + setback.reason() + ". A pause of " + lull.toMillis()
                    + " ms will do");
            return awaitLull(setback, lull);
        }
        String message = "wcoj: Neo4j answers until the mirror is built again, in " + wait.toMillis() + " ms. Reason: "
                + setback.reason();
        if (setback.cause() == null) {
            log.warn(message);
        } else {
            log.error(message, setback.cause());
        }
        long start = System.nanoTime();
        long quietSince = start;
        long lastCommit = store.highestClosed();
        while (!stopping && setback.equals(attempt.setback())) {
            long now = System.nanoTime();
            if (store.highestClosed() != lastCommit) {
                lastCommit = store.highestClosed();
                quietSince = now;
            }
            boolean loadIsOver = setback.kind() == Setback.Kind.OUTRUN
                    && now - quietSince > timing.lull().toNanos();
            long left = wait.toNanos() - (now - start);
            if (left <= 0 || loadIsOver) {
                return true;
            }
            Background.pause(Duration.ofNanos(Math.min(left, IDLE_TICK.toNanos())));
        }
        return false;
    }

    /**
     * Waits until no commit has come from elsewhere for a while, and returns whether that happened. The server's own
     * commits do not count, so a member that takes over the writing is mirrored again.
     */
    private boolean awaitLull(Setback setback, Duration lull) {
        long quietSince = System.nanoTime();
        long closed = store.highestClosed();
        while (!stopping && setback.equals(attempt.setback())) {
            Background.pause(BUSY_TICK);
            long before = closed;
            closed = store.highestClosed();
            if (closed != before && attempt.lastReported() <= before) {
                quietSince = System.nanoTime();
            } else if (System.nanoTime() - quietSince >= lull.toNanos()) {
                return true;
            }
        }
        return false;
    }
}
