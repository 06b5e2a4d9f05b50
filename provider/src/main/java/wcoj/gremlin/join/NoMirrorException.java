package wcoj.gremlin.join;

/** The mirror cannot answer now, for the reason in the message. The host can. */
public final class NoMirrorException extends Exception {
    public NoMirrorException(String reason) {
        super(reason, null, false, false);
    }
}
