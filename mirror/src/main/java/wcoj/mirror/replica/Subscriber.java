package wcoj.mirror.replica;

import java.util.List;
import java.util.Set;
import wcoj.mirror.capture.Commit;
import wcoj.mirror.column.ColumnKey;

/** Hears of each commit apart. No method may wait or throw. */
public interface Subscriber {
    /** On the committing thread: the mirror's columns, and those whose changes the subscriber wants too. */
    Set<ColumnKey> withOwn(Set<ColumnKey> columns);

    /** On the committing thread: this commit comes without the subscriber's own columns. */
    void missed(long transaction);

    /** On the committing thread: a commit is in the backlog. */
    void captured();

    /** Under the replica's lock: the commits that follow an exact state have just been applied. */
    void applied(Attempt attempt, Published before, List<Commit> commits);
}
