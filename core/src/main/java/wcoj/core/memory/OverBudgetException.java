package wcoj.core.memory;

/** Memory was needed that the budget cannot give, even without any cache. */
public final class OverBudgetException extends RuntimeException {
    public OverBudgetException(long needed, long room) {
        super("The memory budget is too small: " + needed + " bytes are needed, and there is room for " + room);
    }
}
