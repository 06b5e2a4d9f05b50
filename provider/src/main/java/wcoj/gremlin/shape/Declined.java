package wcoj.gremlin.shape;

/** A step has a meaning that no {@link Shape} has. Caught where a segment is read, which then ends before the step. */
final class Declined extends RuntimeException {
    Declined() {
        super(null, null, false, false);
    }

    static void unless(boolean condition) {
        if (!condition) {
            throw new Declined();
        }
    }
}
