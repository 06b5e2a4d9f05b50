package wcoj.core.graph.cache;

import org.jspecify.annotations.Nullable;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;

/** An immutable structure that is decoded from the graph at one version, and can be patched to another. */
interface Patchable<T extends Patchable<T>> {
    /**
     * This structure for a snapshot, given that it shows the version {@code from}. Null if building anew is cheaper.
     */
    @Nullable
    T patched(Version from, Snapshot to);

    long bytes();

    /** Whether this structure can serve every reader of another under the same key, versions aside. */
    boolean subsumes(T other);
}
