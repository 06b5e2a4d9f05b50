package wcoj.procedures.watch.log;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The disk space that the logs of one database share. Its monitor guards them all. */
public final class Retention {
    /** Space is freed a file at a time, so a file takes a small share of it. */
    private static final int FILES = 16;

    private static final long MAX_FILE_BYTES = 8 << 20;

    final Path directory;
    final long limit;
    final long fileBytes;
    final List<ChangeLog> logs = new ArrayList<>();
    long used;

    public Retention(Path directory, long limit) {
        this.directory = directory;
        this.limit = limit;
        fileBytes = Math.min(MAX_FILE_BYTES, limit / FILES);
    }

    public Path directory() {
        return directory;
    }

    /** An empty log of a new epoch. */
    public synchronized ChangeLog newLog(long epoch) {
        ChangeLog log = new ChangeLog(this, new Position(epoch, 0));
        logs.add(log);
        return log;
    }

    /** Deletes files, those with the oldest last change first, until so many more bytes fit. */
    void makeRoom(long bytes) throws IOException {
        while (used + bytes > limit) {
            logs.stream()
                    .min(Comparator.comparingLong(ChangeLog::oldestTransaction))
                    .orElseThrow()
                    .dropOldest();
        }
    }

    /** At a start: deletes the files that no log has, and what no longer fits. */
    public synchronized void tidy() throws IOException {
        Set<Path> kept = logs.stream().flatMap(ChangeLog::files).collect(Collectors.toSet());
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*" + Segment.SUFFIX)) {
            for (Path file : files) {
                if (!kept.contains(file)) {
                    Files.delete(file);
                }
            }
        }
        makeRoom(0);
    }
}
