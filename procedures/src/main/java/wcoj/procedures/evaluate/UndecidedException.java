package wcoj.procedures.evaluate;

/** An evaluator has met a value for which only Neo4j knows the result, or the error. */
public final class UndecidedException extends RuntimeException {
    public UndecidedException() {
        super(null, null, false, false);
    }
}
