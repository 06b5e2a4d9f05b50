package wcoj.core.graph.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.path.Rows;
import wcoj.core.pattern.path.Path;
import wcoj.core.pattern.path.PathCursor;

/** Reads batches as paths. It ends the run after the last. */
final class PathRowCursor implements PathCursor {
    private final PathRows rows;
    private @Nullable Path path;

    PathRowCursor(PathRows rows) {
        this.rows = rows;
    }

    @Override
    public boolean next() {
        Rows batch = rows.next();
        if (batch == null) {
            close();
            return false;
        }
        path = batch.nextPath();
        return true;
    }

    @Override
    public Path path() {
        return requireNonNull(path, "The cursor is not on a path");
    }

    @Override
    public void close() {
        path = null;
        rows.close();
    }
}
