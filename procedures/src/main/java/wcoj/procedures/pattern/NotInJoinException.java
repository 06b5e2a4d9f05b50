package wcoj.procedures.pattern;

/** The join cannot evaluate an expression. The expression then stays with an operator after the join. */
public final class NotInJoinException extends RuntimeException {
    public NotInJoinException() {
        super(null, null, false, false);
    }
}
