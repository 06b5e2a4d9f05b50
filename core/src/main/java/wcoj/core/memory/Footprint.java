package wcoj.core.memory;

/** Sizes on the heap of a 64-bit JVM with compressed references. */
public final class Footprint {
    public static final int REFERENCE = 4;
    private static final int OBJECT_HEADER = 12;
    private static final int ARRAY_HEADER = 16;

    private Footprint() {}

    public static long object(int fieldBytes) {
        return aligned(OBJECT_HEADER + (long) fieldBytes);
    }

    public static long array(long length, int elementBytes) {
        return aligned(ARRAY_HEADER + length * elementBytes);
    }

    private static long aligned(long bytes) {
        return (bytes + 7) & -8L;
    }
}
