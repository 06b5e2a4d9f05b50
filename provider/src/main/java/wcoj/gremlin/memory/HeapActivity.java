package wcoj.gremlin.memory;

import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Two cheap upper bounds on how much more a traversal can hold than it did at the last {@link #restart}. */
final class HeapActivity {
    /** What is assumed between two readings where the JVM does not count, as on a virtual thread. */
    private static final long ASSUMED_BYTES = 4096;

    private static final @Nullable ThreadMXBean THREADS =
            ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean && bean.isThreadAllocatedMemorySupported()
                    ? bean
                    : null;
    private static final List<GarbageCollectorMXBean> COLLECTORS = ManagementFactory.getGarbageCollectorMXBeans();

    private Thread thread = Thread.currentThread();
    private long threadTotal = threadTotal();
    private long allocated;

    private long collections = -1;
    private long usedAfterCollection = Long.MAX_VALUE;
    private long survived;

    void restart() {
        threadTotal = threadTotal();
        allocated = 0;
        survived = 0;
    }

    /** The bytes that the traversal's thread has allocated. Bolt may go on with a result on another thread. */
    long allocated() {
        long total = threadTotal();
        if (total < 0) {
            allocated += ASSUMED_BYTES;
        } else if (thread.equals(Thread.currentThread())) {
            allocated += total - threadTotal;
        }
        thread = Thread.currentThread();
        threadTotal = total;
        return allocated;
    }

    /** By how much the whole heap has grown from one garbage collection to the next, summed. Ask it often. */
    long survived() {
        long count = 0;
        for (GarbageCollectorMXBean collector : COLLECTORS) {
            count += collector.getCollectionCount();
        }
        if (count != collections) {
            long used =
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
            survived += Math.max(0, used - usedAfterCollection);
            // The first reading follows no collection, and so includes garbage.
            usedAfterCollection = collections < 0 ? 0 : used;
            collections = count;
        }
        return survived;
    }

    private static long threadTotal() {
        return THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
    }
}
