package wcoj.mirror.lifecycle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.Log;
import wcoj.core.memory.Account;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.IndexFile;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.host.Counts;
import wcoj.mirror.host.Store;

/** Where a mirror rests while its database is stopped. It only ever saves a scan, so any trouble is one line of log. */
record MirrorFile(Path path, Log log) {
    /**
     * What a file must match. The counts give away a write that left no commit behind, such as an incremental import.
     *
     * @param counts null if they could not be read
     */
    record Expected(Store.Identity identity, @Nullable Counts counts) {}

    /** Null unless the file is whole, is of this store after this commit, and has the store's counts. */
    @Nullable
    GraphIndex load(Expected expected, Account account) {
        try {
            GraphIndex index = IndexFile.load(path, expected.identity().saved(), account);
            if (!Counts.of(index.snapshot()).equals(expected.counts())) {
                index.close();
                throw new IOException(path + " does not have the store's counts of nodes and relationships");
            }
            log.info("wcoj: loaded the saved mirror from " + path);
            return index;
        } catch (IOException e) {
            log.info("wcoj: building the mirror from the store. " + e.getMessage());
            return null;
        }
    }

    void save(Snapshot snapshot, Store.Identity identity) throws IOException {
        Files.createDirectories(path.getParent());
        IndexFile.save(snapshot, path, identity.saved());
    }
}
