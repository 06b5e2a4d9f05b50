package wcoj.mirror.host;

import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.api.exceptions.Status;

/** An error whose status code passes through a procedure. Any other reaches the client as {@code ProcedureCallFailed}. */
public final class StatusException extends RuntimeException implements Status.HasStatus {
    private final transient Status status;

    /** It has no cause, because Neo4j shows a client only the innermost message. */
    private StatusException(Status status, String message) {
        super(message);
        this.status = status;
    }

    public static StatusException parameterMissing(String message) {
        return new StatusException(Status.Statement.ParameterMissing, message);
    }

    /** An error of Neo4j's with another message, and its own status code. */
    public static RuntimeException reworded(RuntimeException error, String message) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof Status.HasStatus coded) {
                return new StatusException(coded.status(), message);
            }
        }
        return new StatusException(Status.General.UnknownError, message);
    }

    /**
     * The error as it must leave a procedure. Neo4j takes the message of one with a status code for a format string, so
     * a {@code %} in it would cost the code. And it does not look for a code inside the errors of its own public API.
     */
    public static RuntimeException leavingProcedure(RuntimeException error) {
        String message = String.valueOf(error.getMessage());
        return error instanceof QueryExecutionException || (error instanceof Status.HasStatus && message.contains("%"))
                ? reworded(error, message.replace("%", "%%"))
                : error;
    }

    @Override
    public Status status() {
        return status;
    }
}
