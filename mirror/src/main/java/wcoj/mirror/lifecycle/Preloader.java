package wcoj.mirror.lifecycle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.neo4j.logging.Log;
import wcoj.core.graph.engine.Options;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Store;
import wcoj.mirror.replica.Background;
import wcoj.mirror.replica.Replica;
import wcoj.mirror.replica.Stage;

/**
 * Carries a replica's caches over a restart: it saves their {@link CacheList}, and fills them again in the background.
 * Queries would fill them anyway, so any trouble is one line of log.
 */
final class Preloader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(5);

    private final Replica replica;
    private final Store store;
    private final int concurrency;
    private final Log log;
    private final Path file;
    private final Background thread;
    private volatile boolean closed;

    /** Whether the file names caches that are yet to be filled. */
    private volatile boolean pending;

    /** @param restarted whether the replica comes from the saved mirror, and so has the ids that the list uses */
    Preloader(Replica replica, boolean restarted, int concurrency, Log log) {
        this.replica = replica;
        this.concurrency = concurrency;
        this.log = log;
        store = replica.attempt.store;
        file = store.file().resolveSibling(store.name() + ".caches");
        pending = restarted && Files.exists(file);
        thread = new Background("preload", store, this::run);
    }

    void start() {
        if (pending) {
            thread.start();
        }
    }

    /** Stops the filling, and saves the list. If the filling was cut short, the earlier list stands. */
    void save() {
        close();
        if (pending) {
            return;
        }
        try {
            new CacheList(
                            replica.matcher.cachedTries(),
                            replica.published().columns().keySet())
                    .save(file);
        } catch (IOException | RuntimeException e) {
            log.warn("wcoj: the list of caches was not saved, because of " + e);
        }
    }

    private void run() {
        try {
            replica.attempt.begin(Stage.PRELOAD);
            fill(CacheList.load(file));
        } catch (CancellationException e) {
            return;
        } catch (IOException e) {
            log.info("wcoj: the caches start empty. " + e.getMessage());
        } catch (RuntimeException | Error e) {
            log.warn("wcoj: queries will fill the caches, after " + Stage.PRELOAD.failure(e));
        }
        pending = false;
    }

    private void fill(CacheList list) {
        long start = System.nanoTime();
        replica.matcher.preload(
                list.tries(), Options.DEFAULT.withConcurrency(concurrency).withCancellation(this::check));
        for (ColumnKey column : list.columns()) {
            // A saved mirror can be ready before its database is.
            while (!store.isAvailable()) {
                check();
                Background.pause(POLL);
            }
            replica.columns.load(column, this::checkScan);
        }
        log.info("wcoj: filled the caches as before the restart, in "
                + Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms");
    }

    private void check() {
        if (closed) {
            throw new CancellationException();
        }
    }

    /** A database that stops waits for its transactions, and so for a scan, before it stops the mirror. */
    private void checkScan() {
        check();
        if (!store.isAvailable()) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.join();
    }
}
