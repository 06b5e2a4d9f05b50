package wcoj.procedures.syntax;

/** Cypher that we leave to Neo4j. The message is the reason that a caller gets to see. */
public final class NotUnderstoodException extends RuntimeException {
    public NotUnderstoodException(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
