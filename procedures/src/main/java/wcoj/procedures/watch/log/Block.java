package wcoj.procedures.watch.log;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Some or all of the rows that one commit changed, under one checksum.
 *
 * @param first the sequence of the place before its first change
 */
public record Block(long first, long transaction, List<CountedRow> rows) {
    /** The length and the checksum. */
    private static final int FRAME_BYTES = 2 * Integer.BYTES;

    static final int OVERHEAD_BYTES = FRAME_BYTES + 2 * Long.BYTES;

    static int bytesOf(CountedRow row) {
        return Long.BYTES + Integer.BYTES + row.bytes.length;
    }

    /** The sequence of the place after its last change. */
    public long end() {
        long end = first;
        for (CountedRow row : rows) {
            end = Math.addExact(end, row.copies());
        }
        return end;
    }

    int bytes() {
        return OVERHEAD_BYTES + rows.stream().mapToInt(Block::bytesOf).sum();
    }

    ByteBuffer encode() {
        ByteBuffer out = ByteBuffer.allocate(bytes()).position(FRAME_BYTES);
        out.putLong(first).putLong(transaction);
        rows.forEach(row -> out.putLong(row.count).putInt(row.bytes.length).put(row.bytes));
        ByteBuffer body = out.slice(FRAME_BYTES, out.capacity() - FRAME_BYTES);
        return out.putInt(0, body.capacity())
                .putInt(Integer.BYTES, checksum(body))
                .rewind();
    }

    /** Moves past the next block, and returns its body: first the {@link #first}. Null unless the block is whole. */
    static @Nullable ByteBuffer nextBody(ByteBuffer in) {
        if (in.remaining() < OVERHEAD_BYTES) {
            return null;
        }
        int length = in.getInt();
        int checksum = in.getInt();
        if (length < OVERHEAD_BYTES - FRAME_BYTES || length > in.remaining()) {
            return null;
        }
        ByteBuffer body = in.slice(in.position(), length);
        in.position(in.position() + length);
        return checksum(body) == checksum ? body.rewind() : null;
    }

    static Block decode(ByteBuffer body) {
        Block block = new Block(body.getLong(), body.getLong(), new ArrayList<>());
        while (body.hasRemaining()) {
            long count = body.getLong();
            byte[] bytes = new byte[body.getInt()];
            body.get(bytes);
            block.rows.add(new CountedRow(bytes, count));
        }
        return block;
    }

    private static int checksum(ByteBuffer body) {
        CRC32C checksum = new CRC32C();
        checksum.update(body);
        return (int) checksum.getValue();
    }
}
