package wcoj.mirror;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.neo4j.configuration.Config;
import wcoj.core.graph.engine.Workers;
import wcoj.core.memory.MemoryBudget;

/** The memory budget and the worker threads that the mirrors of one server share. They end with the last mirror. */
final class Resources {
    /** By the folder of the databases, since one JVM may embed several servers. */
    private static final Map<Path, Resources> IN_USE = new HashMap<>();

    final MemoryBudget budget;
    final Workers workers;
    final int concurrency;

    private final Path server;
    private int users;

    private Resources(Path server, Config config) {
        this.server = server;
        budget = new MemoryBudget(MirrorSettings.read(config, MirrorSettings.MAX_MEMORY));
        concurrency = MirrorSettings.read(config, MirrorSettings.CONCURRENCY);
        workers = new Workers(concurrency);
    }

    static Resources acquire(Path server, Config config) {
        synchronized (IN_USE) {
            Resources resources = IN_USE.computeIfAbsent(server, key -> new Resources(key, config));
            resources.users++;
            return resources;
        }
    }

    void release() {
        synchronized (IN_USE) {
            if (--users == 0) {
                IN_USE.remove(server);
                workers.close();
            }
        }
    }
}
