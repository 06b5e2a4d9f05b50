package wcoj.procedures.aggregate;

import java.util.function.LongConsumer;

/** Counts the bytes that a structure holds, and passes the changes on. For one thread. */
final class Ledger {
    private final long batch;
    private LongConsumer owner;
    private long bytes;
    private long reported;

    /** The owner is told once the count has changed by {@code batch} bytes. */
    Ledger(LongConsumer owner, long batch) {
        this.owner = owner;
        this.batch = batch;
    }

    /** A ledger for a part of the structure. */
    Ledger part() {
        return new Ledger(this::add, 0);
    }

    /** Call it before allocating, and with a negative number after letting go. May throw the host's error. */
    void add(long more) {
        bytes += more;
        if (Math.abs(bytes - reported) > batch) {
            long change = bytes - reported;
            reported = bytes;
            owner.accept(change);
        }
    }

    void release() {
        add(-bytes);
    }

    /** Tells a new owner of all its bytes. The old one has given them back by itself. */
    void moveTo(LongConsumer other) {
        owner = other;
        reported = 0;
        add(0);
    }
}
