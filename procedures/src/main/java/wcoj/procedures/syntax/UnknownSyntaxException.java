package wcoj.procedures.syntax;

/** Unwinds the parser to the nearest place where text can be left to Neo4j: a pair of brackets, or a clause. */
final class UnknownSyntaxException extends RuntimeException {
    UnknownSyntaxException(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
