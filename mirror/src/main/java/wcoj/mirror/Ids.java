package wcoj.mirror;

/** Neo4j's ids are longs, and the index's are ints. */
final class Ids {
    /** Leaves room for arrays that have an entry for each id, and one more. */
    static final int MAX = Integer.MAX_VALUE - 16;

    private Ids() {}

    static int narrow(long id) {
        if (id > MAX) {
            throw new TooLargeException();
        }
        return (int) id;
    }

    static final class TooLargeException extends RuntimeException {
        private TooLargeException() {
            super("the store has ids above " + MAX + ", which a mirror cannot hold");
        }
    }
}
