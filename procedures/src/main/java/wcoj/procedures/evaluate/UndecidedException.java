package wcoj.procedures.evaluate;

/** The {@link Interpreter} has met a value for which only Neo4j knows the result, or the error. */
final class UndecidedException extends RuntimeException {
    UndecidedException() {
        super(null, null, false, false);
    }
}
