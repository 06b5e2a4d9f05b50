package wcoj.core.graph.path;

import java.util.Arrays;
import java.util.function.Supplier;
import wcoj.core.graph.intersect.Meter;

/** Doubles arrays until they have a given index, and charges a meter for it. */
final class Growth {
    private static final int FIRST_LENGTH = 16;

    private Growth() {}

    static int[] toHold(int[] array, int index, Meter meter) {
        return index < array.length ? array : Arrays.copyOf(array, grown(array.length, index, Integer.BYTES, meter));
    }

    static long[] toHold(long[] array, int index, Meter meter) {
        return index < array.length ? array : Arrays.copyOf(array, grown(array.length, index, Long.BYTES, meter));
    }

    /** Fills the new cells with objects of about {@code bytes} each. */
    static <T> T[] toHold(T[] array, int index, Supplier<T> element, int bytes, Meter meter) {
        if (index < array.length) {
            return array;
        }
        T[] larger = Arrays.copyOf(array, grown(array.length, index, bytes, meter));
        for (int i = array.length; i < larger.length; i++) {
            larger[i] = element.get();
        }
        return larger;
    }

    private static int grown(int length, int index, int bytes, Meter meter) {
        int larger = Math.max(FIRST_LENGTH, Math.multiplyExact(2, index));
        meter.charge((long) bytes * (larger - length));
        return larger;
    }
}
