package wcoj.procedures.plain;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import wcoj.mirror.hook.Accelerator;
import wcoj.mirror.hook.PlainQuery;
import wcoj.procedures.call.PlainCall;
import wcoj.procedures.call.PlainRoute;
import wcoj.procedures.call.PlanDescription;

/** One text of plain queries: who runs it and why, and what it has cost. Thread-safe. */
final class KnownText implements Accelerator.Handler {
    static final String HOST = "host";

    final String text;
    final LongAdder calls = new LongAdder();
    final LongAdder nanos = new LongAdder();

    /** The clock of {@link System#nanoTime} at the end of a recent call. */
    volatile long lastUse;

    /** Null unless it is among the {@link Costliest}. */
    volatile @Nullable String listedAs;

    private final PlainQueries owner;

    /** Null once it is known that Neo4j always runs the text. */
    private volatile @Nullable Verdict verdict;

    private volatile Choice latest;

    /** @param engine as in {@code wcoj.explain} */
    record Choice(String engine, String reason) {}

    /** A text that Neo4j always runs. */
    KnownText(PlainQueries owner, String text, String reason) {
        this.owner = owner;
        this.text = text;
        latest = new Choice(HOST, reason);
    }

    KnownText(PlainQueries owner, String text, Verdict verdict) {
        this(owner, text, verdict.reason());
        this.verdict = verdict;
    }

    Choice latest() {
        return latest;
    }

    @Override
    public boolean wants(PlainQuery query) {
        Verdict standing = verdict;
        if (standing == null) {
            return false;
        }
        if (owner.isEager() || !standing.holds() || query.type().requestedExecutionPlanDescription()) {
            return true;
        }
        if (!latest.engine().equals(HOST)) {
            decline(standing.reason());
        }
        return false;
    }

    @Override
    public Accelerator.@Nullable Answer answer(PlainQuery query) {
        long start = System.nanoTime();
        PlainRoute route = owner.plan(query);
        if (route instanceof PlainRoute.Declined declined) {
            Verdict standing = verdict;
            if (declined.validity() == PlainRoute.Validity.ALWAYS) {
                verdict = null;
            } else if (declined.validity() == PlainRoute.Validity.LIKE_DATA && standing != null && !standing.holds()) {
                standing.found(declined.reason(), System.nanoTime() - start);
            }
            decline(declined.reason());
            return null;
        }
        PlainCall call = (PlainCall) route;
        if (latest.engine().equals(HOST)) {
            PlanDescription plan = call.description();
            latest = new Choice(plan.engine(), plan.reason());
        }
        return new PlainAnswer(call, query);
    }

    @Override
    public void failed(Throwable cause) {
        // The message may quote a parameter's value.
        decline("the index failed before its first row, with "
                + cause.getClass().getSimpleName());
    }

    @Override
    public void started(PlainQuery query, long more) {
        spend(query, more);
    }

    @Override
    public void ended(PlainQuery query, long more) {
        Verdict standing = verdict;
        if (standing != null && latest.engine().equals(HOST)) {
            standing.spentOnHost(more);
        }
        spend(query, more);
    }

    private void spend(PlainQuery query, long more) {
        nanos.add(more);
        owner.costliest.offer(this, query::loggedText);
    }

    private void decline(String reason) {
        latest = new Choice(HOST, reason);
    }
}
