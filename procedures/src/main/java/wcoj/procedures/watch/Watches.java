package wcoj.procedures.watch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.mirror.Mirror;
import wcoj.mirror.column.Column;
import wcoj.mirror.feed.Feed;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Store;
import wcoj.procedures.call.PollConfig;
import wcoj.procedures.call.StandingCall;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.watch.log.ChangeLog;
import wcoj.procedures.watch.log.Definition;
import wcoj.procedures.watch.log.Position;
import wcoj.procedures.watch.log.Retention;
import wcoj.procedures.watch.log.WatchFiles;
import wcoj.procedures.watch.pattern.StandingQuery;

/** The watches of one database. A database without any has no thread for them, no file and no work at a commit. Thread-safe. */
public final class Watches {
    public static final int MAX_WATCHES = 100;

    private static final int LONGEST_NAME = 256;

    /** How long a listing waits for the watches to be current. */
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    private static final Map<Feed, Watches> RUNNING = new ConcurrentHashMap<>();

    private final Feed feed;
    private final WatchFiles files;
    private final Retention retention;
    private final Map<String, Watch> byName = new TreeMap<>();

    /** Those that a call is still making, and that are in no file yet. */
    private final Map<Watch, Integer> unconfirmed = new HashMap<>();

    private @Nullable Follower follower;

    /** Why the watches from before the last start are gone, or empty. */
    private String loss = "";

    private boolean stopped;

    /** A row of {@code wcoj.watches}. The cursors and the lag are null unless the watch is live. */
    public record Listing(
            String name,
            String query,
            String state,
            @Nullable String earliest,
            @Nullable String current,
            @Nullable Long lag,
            String message) {}

    /**
     * The time that the watches have spent on commits.
     *
     * @param deliveringNanos the part of it that went into writing changes and waking polls
     */
    public record Effort(long nanos, long deliveringNanos) {
        static final Effort NONE = new Effort(0, 0);
    }

    private record Entry(Watch watch, Follower follower) {}

    private Watches(Feed feed) {
        this.feed = feed;
        files = WatchFiles.of(feed.store);
        retention = new Retention(files.directory(), feed.retention);
    }

    /** Throws if the database is not mirrored, or the caller's rights hide part of it. */
    public static Watches of(GraphDatabaseService database, Transaction transaction) {
        return of(Mirror.of(database).feed(transaction));
    }

    private static Watches of(Feed feed) {
        return RUNNING.computeIfAbsent(feed, key -> {
            Watches watches = new Watches(feed);
            synchronized (watches) {
                feed.beforeStop(watches::stop);
                watches.load();
            }
            return watches;
        });
    }

    /** Takes up the saved watches of a database that is starting, before its first commit. Never throws. */
    public static void resume(GraphDatabaseService database) {
        Feed feed;
        try {
            feed = Mirror.of(database).feed();
        } catch (IllegalStateException notMirrored) {
            return;
        }
        try {
            of(feed);
        } catch (RuntimeException | Error e) {
            feed.log.error("wcoj: the watches could not be loaded", e);
        }
    }

    private void load() {
        if (files.isEmpty()) {
            return;
        }
        try {
            files.readDefinitions().forEach(each -> byName.put(each.name(), Watch.loaded(each, feed)));
        } catch (IOException e) {
            loss =
                    ". The watches from before the last start are lost, which is a gap: make them again, and start again from null. "
                            + e.getMessage();
            feed.log.error("wcoj: no watch could be loaded" + loss);
        }
        Store.Identity identity = feed.identity();
        try {
            resumeLogs(identity);
            retention.tidy();
            if (!byName.isEmpty()) {
                // That mends a damaged copy.
                saveDefinitions();
            }
        } catch (IOException e) {
            feed.log.warn("wcoj: the files of the watches could not be tidied: " + e);
        }
        if (!byName.isEmpty()) {
            startFollower(identity);
        }
    }

    private void resumeLogs(Store.Identity identity) throws IOException {
        Map<Long, ChangeLog> logs = new HashMap<>();
        String reason = "a file of its changes is missing or torn, or it had a gap when the database stopped";
        try {
            logs.putAll(files.readCheckpoint(identity, retention));
        } catch (IOException e) {
            reason = "the database did not stop cleanly, or a file could not be used. " + e.getMessage();
        }
        for (Watch watch : byName.values()) {
            ChangeLog log = watch.hasFailed() ? null : logs.remove(watch.definition.id());
            if (log != null) {
                watch.resume(log, identity.transaction());
            } else if (!watch.hasFailed()) {
                watch.noteGap(reason);
            }
        }
        for (ChangeLog unused : logs.values()) {
            unused.delete();
        }
    }

    private Follower startFollower(Store.Identity identity) {
        follower = new Follower(feed, retention, List.copyOf(byName.values()), identity);
        follower.start();
        return follower;
    }

    /** Makes the watch, unless it exists, and returns the place before its first change. */
    public String watch(@Nullable String name, StandingCall call, Caller caller) {
        if (name == null || name.isEmpty() || name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("The name of a watch must have 1 to " + LONGEST_NAME + " characters");
        }
        CallConstants constants = new CallConstants(call, true);
        StandingQuery query = StandingQuery.compile(call.text(), call.mode(), call.unique(), constants, feed.store);
        long id = ThreadLocalRandom.current().nextLong();
        Definition definition = new Definition(id, name, call.text(), call.mode(), call.unique(), constants.all());
        Entry entry = enter(Watch.created(definition, query, feed.log));
        boolean live = false;
        try {
            entry.follower().revive(entry.watch(), caller::checkCancelled);
            live = true;
        } finally {
            leave(entry.watch(), live);
        }
        return new Position(entry.watch().definition.id(), 0).toString();
    }

    private synchronized Entry enter(Watch wanted) {
        String name = wanted.definition.name();
        Watch existing = byName.get(name);
        if (existing != null && !existing.definition.asksSameAs(wanted.definition)) {
            throw new IllegalArgumentException(
                    "The watch " + Watch.quoted(name)
                            + " exists with another query, other parameters or another config. Drop it with wcoj.unwatch first");
        } else if (existing != null) {
            unconfirmed.computeIfPresent(existing, (same, callers) -> callers + 1);
            return find(name);
        } else if (stopped || byName.size() >= MAX_WATCHES) {
            throw new IllegalStateException(
                    stopped ? "The database has stopped" : "A database can have at most " + MAX_WATCHES + " watches");
        }
        try {
            Files.createDirectories(files.directory());
        } catch (IOException e) {
            throw notSaved(e);
        }
        Follower running = follower != null ? follower : startFollower(feed.store.identity());
        running.add(wanted);
        byName.put(name, wanted);
        unconfirmed.put(wanted, 1);
        return new Entry(wanted, running);
    }

    /** A new watch is saved by the first of its callers that succeeds, or goes with the last that fails. */
    private synchronized void leave(Watch watch, boolean live) {
        Integer callers = unconfirmed.remove(watch);
        if (callers != null && live) {
            try {
                saveDefinitions();
            } catch (IOException e) {
                remove(watch);
                throw notSaved(e);
            }
        } else if (callers != null && callers > 1) {
            unconfirmed.put(watch, callers - 1);
        } else if (callers != null) {
            remove(watch);
        }
    }

    public synchronized void unwatch(@Nullable String name) {
        Watch watch = find(name).watch();
        try {
            saveDefinitions(watch);
        } catch (IOException e) {
            throw notSaved(e);
        }
        remove(watch);
    }

    private void remove(Watch watch) {
        byName.remove(watch.definition.name());
        unconfirmed.remove(watch);
        watch.drop();
        if (follower != null) {
            follower.remove(watch);
            if (byName.isEmpty()) {
                follower.stop();
                follower = null;
            }
        }
    }

    private void saveDefinitions(Watch... without) throws IOException {
        List<Definition> definitions = byName.values().stream()
                .filter(watch ->
                        !unconfirmed.containsKey(watch) && !List.of(without).contains(watch))
                .map(watch -> watch.definition)
                .toList();
        if (definitions.isEmpty()) {
            files.delete();
        } else {
            files.writeDefinitions(definitions);
        }
    }

    private static IllegalStateException notSaved(IOException cause) {
        return new IllegalStateException("The list of watches could not be saved: " + cause);
    }

    private synchronized Entry find(@Nullable String name) {
        Watch watch = name == null ? null : byName.get(name);
        if (watch == null || follower == null) {
            String shown =
                    name == null ? "null" : Watch.quoted(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
            throw new IllegalArgumentException("There is no watch named " + shown + loss);
        }
        return new Entry(watch, follower);
    }

    public Cursor<Poll.Result> poll(@Nullable String name, @Nullable String cursor, PollConfig config, Caller caller) {
        Entry entry = find(name);
        Poll poll = new Poll(entry.watch(), entry.follower(), feed.store, caller);
        return cursor == null ? poll.everything() : poll.after(cursor, config);
    }

    /** A listing hands out cursors, so it wakes the watches that have had a gap, if the mirror is ready. */
    public List<Listing> list(Caller caller) {
        List<Entry> entries;
        synchronized (this) {
            entries = byName.keySet().stream().map(this::find).toList();
        }
        long start = System.nanoTime();
        long target = feed.store.highestClosed();
        List<Listing> listings = new ArrayList<>();
        for (Entry entry : entries) {
            Watch watch = entry.watch();
            String trouble = "";
            try {
                entry.follower()
                        .await(
                                () -> watch.log() == null ? feed.isReady() : watch.position() >= target,
                                PATIENCE_NANOS - (System.nanoTime() - start),
                                caller::checkCancelled);
                if (feed.isReady() && !watch.hasFailed()) {
                    entry.follower().revive(watch, caller::checkCancelled);
                }
            } catch (IllegalStateException e) {
                trouble = String.valueOf(e.getMessage());
            }
            listings.add(listing(watch, trouble));
        }
        return listings;
    }

    private Listing listing(Watch watch, String trouble) {
        ChangeLog log = watch.log();
        return new Listing(
                watch.definition.name(),
                watch.definition.query(),
                watch.hasFailed() ? "failed" : log != null && feed.isReady() ? "ready" : "waiting",
                log == null ? null : log.earliest().toString(),
                log == null ? null : log.current().toString(),
                log == null ? null : Math.max(0, feed.store.highestClosed() - watch.position()),
                Stream.of(watch.message(), trouble)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(". ")));
    }

    /** For benchmarks. It starts from nothing with the first watch. */
    public synchronized Effort effort() {
        return follower == null ? Effort.NONE : follower.effort();
    }

    private void stop() {
        RUNNING.remove(feed);
        synchronized (this) {
            stopped = true;
            if (follower != null) {
                save(follower.stop());
            }
        }
    }

    private void save(Map<PropertyName, Column> properties) {
        Store.Identity identity = feed.identity();
        Map<Long, ChangeLog> logs = new HashMap<>();
        for (Watch watch : byName.values()) {
            ChangeLog log = watch.log();
            if (log != null && watch.position() == identity.transaction()) {
                logs.put(watch.definition.id(), log);
            } else {
                watch.gap("the database stopped before the mirror was ready");
            }
        }
        try {
            // Without a live watch, the properties may be as of an earlier commit.
            files.writeProperties(identity, logs.isEmpty() ? Map.of() : properties);
            files.writeCheckpoint(identity, logs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
