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
import wcoj.mirror.host.Store;

/** Where a mirror rests while its database is stopped. It only ever saves a scan, so any trouble is one line of log. */
record MirrorFile(Path path, Log log) {
    /** Null unless the file is whole, and is of this store after this commit. */
    @Nullable
    GraphIndex load(Store.Identity identity, Account account) {
        try {
            GraphIndex index = IndexFile.load(path, identity.saved(), account);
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
