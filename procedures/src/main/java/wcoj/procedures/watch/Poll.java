package wcoj.procedures.watch;

import java.io.IOException;
import java.util.List;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Store;
import wcoj.procedures.call.PollConfig;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.watch.log.Block;
import wcoj.procedures.watch.log.ChangeLog;
import wcoj.procedures.watch.log.Position;
import wcoj.procedures.watch.search.AllRows;

/** One call of {@code wcoj.poll}. It runs on the caller's thread, and streams. */
public final class Poll {
    private static final String START_AGAIN = "; start again from null";

    private final Watch watch;
    private final Follower follower;
    private final Store store;
    private final Caller caller;
    private final Rows rows;

    /** A row of {@code wcoj.poll}. */
    public record Result(String cursor, long transactionId, String change, MapValue row) {}

    Poll(Watch watch, Follower follower, Store store, Caller caller) {
        this.watch = watch;
        this.follower = follower;
        this.store = store;
        this.caller = caller;
        rows = new Rows(watch.requireUsable(), store);
    }

    /** All current rows, each as added. */
    Cursor<Result> everything() {
        Follower.Still still = follower.freeze(watch, caller::checkCancelled);
        String cursor = still.position().toString();
        return new AllRows(watch.query(), still.graph(), caller)
                .flatMap(bag -> Cursor.concat(
                        bag.rows(),
                        row -> rows.copiesOf(
                                row,
                                0,
                                (map, copy) -> new Result(cursor, still.transaction(), Rows.changeOf(row), map))));
    }

    Cursor<Result> after(String cursor, PollConfig config) {
        long start = System.nanoTime();
        Position from = Position.parse(cursor);
        if (from == null) {
            throw new IllegalArgumentException(
                    "This is not a cursor of wcoj.watch, wcoj.poll or wcoj.watches" + START_AGAIN);
        }
        ChangeLog log = logAt(from);
        long target = store.highestClosed();
        follower.await(() -> watch.log() != log || watch.position() >= target, Long.MAX_VALUE, caller::checkCancelled);
        if (from.sequence() > log.current().sequence()) {
            throw new IllegalArgumentException("The cursor lies beyond the last change of the watch" + START_AGAIN);
        }
        follower.await(
                () -> watch.log() != log || log.current().sequence() > from.sequence() || config.limit() == 0,
                config.waitNanos() - (System.nanoTime() - start),
                caller::checkCancelled);
        long end = log.current().sequence();
        logAt(from);
        long[] next = {from.sequence()};
        return Cursor.of(() -> next[0] < end ? read(log, new Position(from.epoch(), next[0])) : null, () -> {})
                .flatMap(blocks ->
                        Cursor.concat(blocks, block -> changesOf(block, from).onClose(() -> next[0] = block.end())))
                .limit(Math.min(config.limit(), end - from.sequence()));
    }

    /** Throws unless the watch has every change after the place. */
    private ChangeLog logAt(Position place) {
        ChangeLog log = watch.log();
        boolean expired = log != null && place.sequence() < log.earliest().sequence();
        watch.requireUsable();
        String name = Watch.quoted(watch.definition.name());
        if (log == null || log != watch.log() || log.current().epoch() != place.epoch()) {
            throw new IllegalStateException(
                    "The cursor is from before a gap in the watch " + name + ", or from another watch" + START_AGAIN
                            + (watch.message().isEmpty() ? "" : ". " + watch.message()));
        }
        if (expired) {
            throw new IllegalStateException("The cursor has expired: the changes of the watch " + name
                    + " after it are beyond the retention, server.wcoj.watch_retention" + START_AGAIN);
        }
        return log;
    }

    private List<Block> read(ChangeLog log, Position place) {
        caller.checkCancelled();
        try {
            List<Block> blocks;
            while ((blocks = log.read(place.sequence())) == null) {
                // The first round throws if the changes have just expired, and the second in any case.
                watch.gapIn(logAt(place), "a file of its changes is missing, torn or damaged");
            }
            return blocks;
        } catch (IOException e) {
            throw new IllegalStateException("The changes of the watch could not be read: " + e);
        }
    }

    /** Those after the place. */
    private Cursor<Result> changesOf(Block block, Position from) {
        long[] next = {block.first()};
        return Cursor.concat(block.rows(), row -> {
            Position before = new Position(from.epoch(), next[0]);
            next[0] += row.copies();
            return rows.copiesOf(
                    row,
                    Math.max(0, from.sequence() - before.sequence()),
                    (map, copy) ->
                            new Result(before.plus(copy + 1).toString(), block.transaction(), Rows.changeOf(row), map));
        });
    }
}
