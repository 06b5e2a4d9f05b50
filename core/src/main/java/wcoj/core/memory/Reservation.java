package wcoj.core.memory;

/** The bytes that one structure holds in an {@link Account}, as it grows and shrinks. Not thread-safe. */
public final class Reservation implements AutoCloseable {
    private final Account account;
    private long bytes;

    public Reservation(Account account) {
        this.account = account;
    }

    public long bytes() {
        return bytes;
    }

    /** Throws {@link OverBudgetException}, and stays as it was, if the new size cannot fit. */
    public void resize(long newBytes) {
        if (!tryResize(newBytes)) {
            throw new OverBudgetException(newBytes - bytes, account.room());
        }
    }

    public boolean tryResize(long newBytes) {
        if (newBytes < bytes) {
            account.release(bytes - newBytes);
        } else if (newBytes > bytes && !account.tryReserve(newBytes - bytes)) {
            return false;
        }
        bytes = newBytes;
        return true;
    }

    /** Takes over what another reservation in the same account holds, without letting go of it in between. */
    public void absorb(Reservation other) {
        bytes += other.bytes;
        other.bytes = 0;
    }

    @Override
    public void close() {
        resize(0);
    }
}
