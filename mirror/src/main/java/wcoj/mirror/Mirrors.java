package wcoj.mirror;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;
import org.neo4j.logging.Log;
import org.neo4j.logging.internal.LogService;
import org.neo4j.monitoring.Monitors;
import wcoj.mirror.capture.CommitMonitor;
import wcoj.mirror.feed.Feed;
import wcoj.mirror.host.Store;
import wcoj.mirror.lifecycle.Resources;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.link.HostLinks;
import wcoj.mirror.replica.Stage;

/** Starts, finds and stops the mirrors of this JVM's databases. */
public final class Mirrors {
    /** By the database's dependencies, which all its facades share and which a restart replaces. */
    private static final Map<DependencyResolver, Entry> RUNNING = new ConcurrentHashMap<>();

    private static final AtomicBoolean UNLINKED_IS_LOGGED = new AtomicBoolean();

    private record Entry(Mirror mirror, Runnable stop) {
        static Entry without(String reason) {
            return new Entry(new NoMirror(reason), () -> {});
        }
    }

    private Mirrors() {}

    /**
     * Begins to mirror a database that is starting. Returns at once, and never throws.
     *
     * @param warmUp starts when the mirror is ready, unless that of another database has started it
     */
    public static void start(GraphDatabaseService database, WarmUp warmUp) {
        if (unlinked(database) == null) {
            start((GraphDatabaseAPI) database, Supervisor.Timing.DEFAULT, Stage.Observer.NONE, warmUp);
        }
    }

    /** Saves the mirror, and frees its threads and memory. */
    public static void stop(GraphDatabaseService database) {
        if (HostLinks.fault() != null) {
            return;
        }
        DependencyResolver key = ((GraphDatabaseAPI) database).getDependencyResolver();
        Entry entry = RUNNING.get(key);
        if (entry != null) {
            entry.stop().run();
            RUNNING.remove(key);
        }
    }

    static Mirror start(GraphDatabaseAPI database, Supervisor.Timing timing, Stage.Observer observer, WarmUp warmUp) {
        return RUNNING.computeIfAbsent(
                        database.getDependencyResolver(), key -> open(database, timing, observer, warmUp))
                .mirror();
    }

    static Mirror of(GraphDatabaseService service) {
        Mirror unlinked = unlinked(service);
        if (unlinked != null) {
            return unlinked;
        }
        if (!(service instanceof GraphDatabaseAPI database)) {
            return new NoMirror("this is not a database of this JVM");
        }
        Entry entry = RUNNING.get(database.getDependencyResolver());
        return entry != null ? entry.mirror() : attach(database);
    }

    /** Null if our classes link against this Neo4j. Otherwise no database is mirrored, and the log says so once. */
    private static @Nullable Mirror unlinked(GraphDatabaseService database) {
        String fault = HostLinks.fault();
        if (fault == null) {
            return null;
        }
        if (!UNLINKED_IS_LOGGED.getAndSet(true)) {
            String message = "wcoj: no database is mirrored, and Neo4j answers every query, because " + fault;
            try {
                log((GraphDatabaseAPI) database).error(message);
            } catch (RuntimeException | LinkageError e) {
                System.getLogger(Mirror.class.getName()).log(System.Logger.Level.ERROR, message, e);
            }
        }
        return new NoMirror(fault);
    }

    static Log log(GraphDatabaseAPI database) {
        return database.getDependencyResolver()
                .resolveDependency(LogService.class)
                .getUserLogProvider()
                .getLog(Mirror.class);
    }

    private static Mirror attach(GraphDatabaseAPI database) {
        if (!database.isAvailable(0)) {
            return new NoMirror("the database is not running");
        }
        // A procedure's facade would restrict our scans to its caller's rights.
        DependencyResolver dependencies = database.getDependencyResolver();
        GraphDatabaseAPI own = dependencies.resolveDependency(GraphDatabaseAPI.class);
        dependencies.resolveDependency(Database.class).getLife().add(LifecycleAdapter.onStop(() -> stop(own)));
        return start(own, Supervisor.Timing.DEFAULT, Stage.Observer.NONE, WarmUp.NONE);
    }

    private static Entry open(
            GraphDatabaseAPI database, Supervisor.Timing timing, Stage.Observer observer, WarmUp warmUp) {
        DependencyResolver dependencies = database.getDependencyResolver();
        Log log = log(database);
        try {
            Config config = dependencies.resolveDependency(Config.class);
            List<String> wanted = MirrorSettings.read(config, MirrorSettings.DATABASES);
            if (database.databaseId().isSystemDatabase()) {
                return Entry.without("the system database is never mirrored");
            }
            if (!wanted.isEmpty() && wanted.stream().noneMatch(database.databaseName()::equalsIgnoreCase)) {
                return Entry.without("server.wcoj.databases does not name this database");
            }
            Store store = new Store(database, MirrorSettings.read(config, MirrorSettings.RELATIONSHIP_TYPES));
            if (store.isMultiversion()) {
                String reason = "a multiversion store is not mirrored, since its transactions read older commits";
                log.info("wcoj: " + reason);
                return Entry.without(reason);
            }
            Monitors monitors = dependencies.resolveDependency(Database.class).getMonitors();
            Resources resources = Resources.acquire(
                    database.databaseLayout().getNeo4jLayout().databasesDirectory(),
                    MirrorSettings.read(config, MirrorSettings.MAX_MEMORY),
                    MirrorSettings.read(config, MirrorSettings.CONCURRENCY));
            Supervisor supervisor = new Supervisor(store, resources, timing, observer, warmUp, log);
            CommitMonitor monitor = new CommitMonitor(supervisor::attempt);
            Feed feed = new Feed(
                    store,
                    supervisor,
                    resources.budget.limit(),
                    MirrorSettings.read(config, MirrorSettings.WATCH_RETENTION),
                    log);
            Runnable stop = () -> {
                feed.stop();
                supervisor.stop();
                monitors.removeMonitorListener(monitor);
                resources.release();
            };
            try {
                monitors.addMonitorListener(monitor);
                supervisor.start();
            } catch (RuntimeException | Error e) {
                stop.run();
                throw e;
            }
            return new Entry(new LiveMirror(store, resources, supervisor, warmUp, feed, log), stop);
        } catch (RuntimeException | Error e) {
            log.error("wcoj: this database is not mirrored, and Neo4j answers every query", e);
            return Entry.without("the mirror could not start: " + e);
        }
    }
}
