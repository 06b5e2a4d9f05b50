package wcoj.core.graph.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.plan.Samples;
import wcoj.core.store.index.Snapshot;

/** The plans of one index that were used last, and the samples behind them. Both go when the data drifts. */
final class PlanCache {
    private static final int MAX_PLANS = 1024;

    private final Map<Object, Object> plans = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Samples samples;

    synchronized Samples samples(Snapshot snapshot) {
        if (samples == null || !samples.describe(snapshot)) {
            samples = new Samples(snapshot);
            plans.clear();
        }
        return samples;
    }

    /** The plan under a key, which is made without holding the lock if there is none. */
    <T> T get(Object key, Class<T> kind, Supplier<T> planner) {
        synchronized (this) {
            Object known = plans.get(key);
            if (known != null) {
                return kind.cast(known);
            }
        }
        T plan = planner.get();
        synchronized (this) {
            plans.put(key, plan);
            if (plans.size() > MAX_PLANS) {
                plans.remove(plans.keySet().iterator().next());
            }
        }
        return plan;
    }
}
