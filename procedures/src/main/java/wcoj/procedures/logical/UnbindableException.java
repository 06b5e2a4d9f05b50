package wcoj.procedures.logical;

/** Unwinds the {@link Binder} from a clause that no operator can stand for. The message is the reason. */
final class UnbindableException extends RuntimeException {
    UnbindableException(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
