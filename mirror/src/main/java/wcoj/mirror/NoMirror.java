package wcoj.mirror;

import java.time.Duration;
import org.neo4j.graphdb.Transaction;
import wcoj.mirror.feed.Feed;
import wcoj.mirror.host.Estimate;
import wcoj.mirror.replica.Verification;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.Unavailable;

/** Stands for a database that is not mirrored, and says why. */
record NoMirror(String reason) implements Mirror {
    @Override
    public Access view(Transaction transaction, Duration patience) {
        return new Unavailable(reason);
    }

    @Override
    public void await(Duration timeout) {
        throw refusal();
    }

    @Override
    public void await(Transaction transaction, Duration timeout) {
        throw refusal();
    }

    @Override
    public Status status(Transaction transaction) {
        return Status.withoutFigures(Status.OFF, 0, reason);
    }

    @Override
    public Estimate estimate(Transaction transaction) {
        throw refusal();
    }

    @Override
    public Verification verify(Transaction transaction) {
        throw refusal();
    }

    @Override
    public void rebuild(Transaction transaction) {
        throw refusal();
    }

    @Override
    public Feed feed() {
        throw refusal();
    }

    @Override
    public Feed feed(Transaction transaction) {
        throw refusal();
    }

    @Override
    public void countIndexQuery() {}

    @Override
    public void countHostQuery() {}

    private IllegalStateException refusal() {
        return new IllegalStateException("There is no mirror: " + reason);
    }
}
