package wcoj.mirror.lifecycle;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import wcoj.core.graph.engine.Workers;
import wcoj.core.memory.MemoryBudget;

/** The memory budget and the worker threads that the mirrors of one server share. They end with the last mirror. */
public final class Resources {
    /** By the folder of the databases, since one JVM may embed several servers. */
    private static final Map<Path, Resources> IN_USE = new HashMap<>();

    public final MemoryBudget budget;
    final Workers workers;
    public final int concurrency;

    private final Path server;
    private int users;

    private Resources(Path server, long maxBytes, int concurrency) {
        this.server = server;
        budget = new MemoryBudget(maxBytes);
        this.concurrency = concurrency;
        workers = new Workers(concurrency);
    }

    public static Resources acquire(Path server, long maxBytes, int concurrency) {
        synchronized (IN_USE) {
            Resources resources = IN_USE.computeIfAbsent(server, key -> new Resources(key, maxBytes, concurrency));
            resources.users++;
            return resources;
        }
    }

    public void release() {
        synchronized (IN_USE) {
            if (--users == 0) {
                IN_USE.remove(server);
                workers.close();
            }
        }
    }
}
