package wcoj.core.relation.dictionary;

import java.util.Arrays;

/** A growing array of bytes, which writes the numbers that {@link VarBytes} reads. */
final class Buffer {
    private byte[] bytes;
    private int size;

    Buffer(int capacity) {
        bytes = new byte[capacity];
    }

    void writeNumber(int number) {
        for (; number >= 0x80; number >>>= 7) {
            write(number | 0x80);
        }
        write(number);
    }

    private void write(int value) {
        makeRoom(1);
        bytes[size++] = (byte) value;
    }

    void write(byte[] source, int from, int length) {
        makeRoom(length);
        System.arraycopy(source, from, bytes, size, length);
        size += length;
    }

    private void makeRoom(int length) {
        if (bytes.length - size < length) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, length), 2 * size));
        }
    }

    void truncate(int kept) {
        size = kept;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}
