package wcoj.demo.edges;

/** A file that is no edge list, or that could be read in two ways. The message is for the file's owner. */
public final class EdgeListException extends RuntimeException {
    EdgeListException(String message) {
        super(message);
    }

    EdgeListException(long line, String cause) {
        super("line " + line + ": " + cause);
    }
}
