package wcoj.mirror.host;

/** Neo4j's ids are longs, and the index's are ints. */
public final class Ids {
    /** Leaves room for arrays that have an entry for each id, and one more. */
    static final int MAX = Integer.MAX_VALUE - 16;

    private Ids() {}

    public static int narrow(long id) {
        if (id > MAX) {
            throw new TooLargeException();
        }
        return (int) id;
    }

    public static final class TooLargeException extends RuntimeException {
        private TooLargeException() {
            super("the store has ids above " + MAX + ", which a mirror cannot hold");
        }
    }
}
