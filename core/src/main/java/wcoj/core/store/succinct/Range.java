package wcoj.core.store.succinct;

/** The positions in {@code [from, to)}. */
public record Range(int from, int to) {
    public static final Range EMPTY = new Range(0, 0);

    public int size() {
        return to - from;
    }

    int[] toArray() {
        int[] positions = new int[size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = from + i;
        }
        return positions;
    }

    public boolean isEmpty() {
        return from == to;
    }
}
