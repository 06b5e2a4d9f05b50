package wcoj.mirror;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import wcoj.mirror.hook.Accelerator;
import wcoj.mirror.hook.Hook;
import wcoj.mirror.link.HostLinks;

/** Starts, finds and stops the accelerators of this JVM's databases. */
public final class Acceleration {
    private static final Map<DependencyResolver, Entry> RUNNING = new ConcurrentHashMap<>();

    /** A hook with its accelerator, or else why there is none. */
    private record Entry(
            @Nullable Hook hook,
            @Nullable Accelerator accelerator,
            @Nullable String fault) {}

    private Acceleration() {}

    /** For a database that takes no queries yet. Does nothing without the setting or a mirror, and never throws. */
    public static void start(GraphDatabaseService service, Function<GraphDatabaseService, Accelerator> accelerators) {
        if (!(Mirror.of(service) instanceof LiveMirror)) {
            return;
        }
        GraphDatabaseAPI database = (GraphDatabaseAPI) service;
        DependencyResolver dependencies = database.getDependencyResolver();
        if (!MirrorSettings.read(dependencies.resolveDependency(Config.class), MirrorSettings.ACCELERATE)) {
            return;
        }
        String problem = HostLinks.faultOfHook();
        if (problem == null) {
            try {
                Accelerator accelerator = accelerators.apply(database);
                RUNNING.put(dependencies, new Entry(Hook.install(dependencies, accelerator), accelerator, null));
                return;
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                problem = "this Neo4j is not as expected: " + e;
            }
        }
        String fault = "server.wcoj.accelerate has no effect, because " + problem;
        RUNNING.put(dependencies, new Entry(null, null, fault));
        Mirrors.log(database).warn("wcoj: " + fault);
    }

    /** For a database that takes no more queries. */
    public static void stop(GraphDatabaseService service) {
        Entry entry = RUNNING.isEmpty() ? null : RUNNING.remove(keyOf(service));
        if (entry != null && entry.hook() != null) {
            entry.hook().remove();
        }
    }

    /** Null unless the database's plain queries are accelerated. */
    public static @Nullable Accelerator of(GraphDatabaseService service) {
        Entry entry = entryOf(service);
        return entry == null ? null : entry.accelerator();
    }

    /** Why the setting has no effect, or null if it has or is off. */
    public static @Nullable String fault(GraphDatabaseService service) {
        Entry entry = entryOf(service);
        return entry == null ? null : entry.fault();
    }

    private static @Nullable Entry entryOf(GraphDatabaseService service) {
        // With no entries, the kernel's classes may not link.
        return RUNNING.isEmpty() ? null : RUNNING.get(keyOf(service));
    }

    private static DependencyResolver keyOf(GraphDatabaseService service) {
        return ((GraphDatabaseAPI) service).getDependencyResolver();
    }
}
