package wcoj.procedures.aggregate;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Numbers pairs of integers from 0, as they first come: a hash table with linear probing. Unlike a library's, it is cleared
 * in the time that its pairs take, however large it once was. Takes 20 to 40 bytes for each pair.
 */
final class PairNumbers {
    private static final int FIRST_CAPACITY = 8;
    private static final int BYTES_PER_PAIR = Long.BYTES + 3 * Integer.BYTES;

    private final Ledger ledger;
    private long[] pairs = new long[FIRST_CAPACITY];
    private int[] slotOf = new int[FIRST_CAPACITY];

    /** A pair's number plus 1, or 0. At most half are taken. */
    private int[] slots = new int[2 * FIRST_CAPACITY];

    private int size;

    PairNumbers(Ledger ledger) {
        this.ledger = ledger;
    }

    int size() {
        return size;
    }

    /** A new pair gets the number that {@link #size} had. */
    int number(int first, int second) {
        if (size == pairs.length) {
            grow();
        }
        long pair = (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
        int slot = find(pair);
        if (slots[slot] == 0) {
            pairs[size] = pair;
            slotOf[size] = slot;
            slots[slot] = ++size;
        }
        return slots[slot] - 1;
    }

    int first(int number) {
        return (int) (pairs[number] >> Integer.SIZE);
    }

    void clear() {
        for (int number = 0; number < size; number++) {
            slots[slotOf[number]] = 0;
        }
        size = 0;
    }

    private int find(long pair) {
        int mask = slots.length - 1;
        int slot = (int) HashCommon.mix(pair) & mask;
        while (slots[slot] != 0 && pairs[slots[slot] - 1] != pair) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        ledger.add((long) BYTES_PER_PAIR * size);
        slots = new int[Math.multiplyExact(2, slots.length)];
        pairs = Arrays.copyOf(pairs, 2 * size);
        slotOf = new int[2 * size];
        for (int number = 0; number < size; number++) {
            slotOf[number] = find(pairs[number]);
            slots[slotOf[number]] = number + 1;
        }
    }
}
