package wcoj.mirror;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.feed.Feed;
import wcoj.mirror.host.Estimate;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.host.Rights;
import wcoj.mirror.host.Store;
import wcoj.mirror.lifecycle.Resources;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Background;
import wcoj.mirror.replica.Published;
import wcoj.mirror.replica.Replica;
import wcoj.mirror.replica.Setback;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.replica.Verification;
import wcoj.mirror.replica.Verifier;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;
import wcoj.mirror.view.View;
import wcoj.mirror.view.Workspace;
import wcoj.mirror.view.Workspaces;

/** Answers callers from whatever the {@link Supervisor}'s current attempt has. */
final class LiveMirror implements Mirror {
    private static final Duration POLL = Duration.ofMillis(2);
    private static final String RESTRICTED = "the caller's rights hide part of the graph";
    private static final String BEHIND = "the mirror has not yet caught up with the latest commits";

    final Supervisor supervisor;

    private final Store store;
    private final Resources resources;
    private final WarmUp warmUp;
    private final Feed feed;
    private final Log log;
    private final Workspaces workspaces = new Workspaces();
    private final LongAdder indexQueries = new LongAdder();
    private final LongAdder hostQueries = new LongAdder();

    /** Where the mirror stood when a reader last gave up on it. Until it moves, the next ones do not wait. */
    private volatile long stalledAt = -1;

    LiveMirror(Store store, Resources resources, Supervisor supervisor, WarmUp warmUp, Feed feed, Log log) {
        this.feed = feed;
        this.store = store;
        this.resources = resources;
        this.supervisor = supervisor;
        this.warmUp = warmUp;
        this.log = log;
    }

    @Override
    public Access view(Transaction transaction, Duration patience) {
        KernelCaller caller = KernelCaller.of(transaction);
        if (!Rights.seesEverything(caller, store)) {
            return new Unavailable(RESTRICTED);
        }
        Attempt attempt = supervisor.attempt();
        Replica replica = attempt.replica();
        Published published = replica == null ? null : current(replica, patience, caller);
        if (replica == null || published == null) {
            return new Unavailable(whyNot(attempt));
        }
        warmUp.end();
        try {
            Workspace workspace = workspaces.of(caller, attempt);
            return new View(caller, replica, published, workspace, resources.concurrency, this::logFault);
        } catch (RuntimeException | Error e) {
            // Such as the transaction's memory limit, which Neo4j's own plan may well keep.
            caller.checkCancelled();
            return new Unavailable(Stage.WORKSPACE.failure(e));
        }
    }

    private @Nullable Published current(Replica replica, Duration patience, KernelCaller caller) {
        boolean hopeless = replica.published().transaction() == stalledAt && patience.compareTo(PATIENCE) <= 0;
        Published published =
                replica.reach(store.highestClosed(), hopeless ? Duration.ZERO : patience, caller::checkCancelled);
        if (published == null) {
            stalledAt = replica.published().transaction();
        }
        return published;
    }

    private void logFault(Stage stage, Throwable cause) {
        log.warn("wcoj: a query went on after " + stage.failure(cause));
    }

    /** Why this attempt does not answer just now. */
    private String whyNot(Attempt attempt) {
        Setback setback = attempt.setback();
        if (setback != null) {
            return "the mirror has stepped aside: " + setback.reason();
        }
        if (attempt.replica() != null) {
            return BEHIND;
        }
        Setback previous = supervisor.previous();
        return previous == null ? "the mirror is being built" : "the mirror is being built again: " + previous.reason();
    }

    @Override
    public void await(Duration timeout) {
        await(timeout, () -> {}, true);
    }

    @Override
    public void await(Transaction transaction, Duration timeout) {
        KernelCaller caller = KernelCaller.of(transaction);
        await(timeout, caller::checkCancelled, Rights.seesEverything(caller, store));
    }

    private void await(Duration timeout, Runnable check, boolean mayKnowWhy) {
        long start = System.nanoTime();
        long target = store.highestClosed();
        while (true) {
            Attempt attempt = supervisor.attempt();
            Replica replica = attempt.replica();
            if (replica != null && replica.reach(target, Duration.ZERO, check) != null) {
                return;
            }
            Setback setback = attempt.setback();
            if ((setback != null && setback.isLasting())
                    || Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0
                    || Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("The mirror is not ready" + (mayKnowWhy ? ": " + whyNot(attempt) : ""));
            }
            check.run();
            Background.pause(POLL);
        }
    }

    @Override
    public Status status(Transaction transaction) {
        Attempt attempt = supervisor.attempt();
        KernelCaller caller = KernelCaller.of(transaction);
        boolean seesEverything = Rights.seesEverything(caller, store);
        // Catching up may end the attempt, so it comes first.
        Replica before = attempt.replica();
        boolean behind = seesEverything && before != null && current(before, PATIENCE, caller) == null;
        Replica replica = attempt.replica();
        Setback setback = attempt.setback();
        String state = replica != null ? Status.READY : setback != null ? Status.stateAfter(setback) : Status.BUILDING;
        if (!seesEverything) {
            return Status.withoutFigures(state, replica == null ? 0 : 1, "Neo4j answers, because " + RESTRICTED);
        }
        Published published = replica == null ? null : replica.published();
        Snapshot snapshot = published == null ? null : published.snapshot();
        return new Status(
                state,
                replica != null ? 1 : setback != null ? 0 : attempt.progress(),
                snapshot == null ? null : (long) snapshot.nodes().size(),
                snapshot == null ? null : (long) snapshot.edgeCount(),
                published == null ? null : published.transaction(),
                snapshot == null ? null : (long) snapshot.pendingChanges(),
                attempt.account.totalBytes(),
                attempt.account.cacheBytes(),
                indexQueries.sum(),
                hostQueries.sum(),
                replica == null || behind ? whyNot(attempt) : "");
    }

    @Override
    public Estimate estimate(Transaction transaction) {
        requireRights(transaction);
        return store.estimate(resources.budget.limit());
    }

    @Override
    public Verification verify(Transaction transaction) {
        KernelCaller caller = requireRights(transaction);
        Attempt attempt = supervisor.attempt();
        Replica replica = attempt.replica();
        if (replica == null) {
            throw new IllegalStateException("There is nothing to verify: " + whyNot(attempt));
        }
        Verification result = new Verifier(replica, caller).run();
        if (!result.consistent()) {
            attempt.end(Setback.fault("verification found " + result.missing() + " missing and " + result.extra()
                    + " extra nodes, labels or relationships"));
        }
        return result;
    }

    @Override
    public void rebuild(Transaction transaction) {
        if (Rights.isAdministrator(requireRights(transaction), store)) {
            supervisor.rebuild();
        } else {
            supervisor.requestRebuild();
        }
    }

    @Override
    public Feed feed() {
        return feed;
    }

    @Override
    public Feed feed(Transaction transaction) {
        requireRights(transaction);
        return feed;
    }

    @Override
    public void countIndexQuery() {
        indexQueries.increment();
    }

    @Override
    public void countHostQuery() {
        hostQueries.increment();
    }

    private KernelCaller requireRights(Transaction transaction) {
        KernelCaller caller = KernelCaller.of(transaction);
        if (!Rights.seesEverything(caller, store)) {
            throw new IllegalStateException("This needs the right to read every label, type and property");
        }
        return caller;
    }
}
