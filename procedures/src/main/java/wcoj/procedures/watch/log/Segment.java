package wcoj.procedures.watch.log;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file of a watch's changes, which holds whole commits and only grows. It is not forced to disk before a clean stop,
 * since nothing is trusted after any other. Guarded by the lock of its {@link Retention}; a {@link Span} needs none.
 */
final class Segment {
    static final String SUFFIX = ".changes";
    static final int HEADER_BYTES = 28;

    /** About the most that a block holds, and that a poll reads before its place. */
    static final int SPAN_BYTES = 16 << 10;

    private static final byte[] MAGIC = "WCOJCHNG".getBytes(US_ASCII);
    private static final int VERSION = 1;

    final Path file;
    final Position start;
    long end;
    long bytes;
    long lastTransaction;

    /** Where each span starts, as a sequence and in the file. */
    private final LongArrayList sequences = new LongArrayList();

    private final LongArrayList offsets = new LongArrayList();
    private @Nullable FileChannel channel;

    /** A few blocks in a row: the changes up to the sequence {@code end}, in the bytes from {@code from} up to {@code to}. */
    record Span(Path file, Position start, long end, long from, long to) {
        /** The blocks that have a change after the sequence. Null if the file is missing, torn or damaged. */
        @Nullable
        List<Block> blocksAfter(long sequence) throws IOException {
            ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
            ByteBuffer in = ByteBuffer.allocate(Math.toIntExact(to - from));
            try (FileChannel channel = FileChannel.open(file)) {
                if (!fill(header, channel, 0) || !header.equals(headerOf(start)) || !fill(in, channel, from)) {
                    return null;
                }
            } catch (NoSuchFileException gone) {
                return null;
            }
            List<ByteBuffer> bodies = new ArrayList<>();
            while (in.hasRemaining()) {
                ByteBuffer body = Block.nextBody(in);
                if (body == null) {
                    return null;
                }
                if (body.getLong(0) <= sequence) {
                    bodies.clear();
                }
                bodies.add(body);
            }
            List<Block> blocks = bodies.stream().map(Block::decode).toList();
            long next = blocks.get(0).first();
            for (Block block : blocks) {
                next = block.first() == next ? block.end() : -1;
            }
            return blocks.get(0).first() <= sequence && next == end ? blocks : null;
        }

        private static boolean fill(ByteBuffer buffer, FileChannel channel, long offset) throws IOException {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, offset + buffer.position()) < 0) {
                    return false;
                }
            }
            buffer.flip();
            return true;
        }
    }

    Segment(Path directory, Position start) {
        this.start = start;
        file = directory.resolve(start + SUFFIX);
        end = start.sequence();
    }

    private static ByteBuffer headerOf(Position start) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .put(MAGIC)
                .putInt(VERSION)
                .putLong(start.epoch())
                .putLong(start.sequence())
                .flip();
    }

    boolean isOpen() {
        return channel != null;
    }

    void create() throws IOException {
        channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        write(headerOf(start));
    }

    void append(Block block) throws IOException {
        if (offsets.isEmpty() || bytes - offsets.topLong() >= SPAN_BYTES) {
            sequences.add(end);
            offsets.add(bytes);
        }
        write(block.encode());
        end = block.end();
        lastTransaction = block.transaction();
    }

    private void write(ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            bytes += Objects.requireNonNull(channel).write(buffer);
        }
    }

    /** The span that holds the change after this sequence. */
    Span spanAt(long sequence) {
        int found = Arrays.binarySearch(sequences.elements(), 0, sequences.size(), sequence);
        int span = found >= 0 ? found : -found - 2;
        boolean isLast = span == sequences.size() - 1;
        return new Span(
                file,
                start,
                isLast ? end : sequences.getLong(span + 1),
                offsets.getLong(span),
                isLast ? bytes : offsets.getLong(span + 1));
    }

    void close() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }

    /** Forces the file to disk, and describes it. */
    void save(DataOutput out) throws IOException {
        close();
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
            written.force(true);
        } catch (NoSuchFileException gone) {
            // The next start finds that too, and it costs only this watch a gap.
        }
        out.writeLong(end);
        out.writeLong(bytes);
        out.writeLong(lastTransaction);
        out.writeInt(offsets.size());
        for (int span = 0; span < offsets.size(); span++) {
            out.writeLong(sequences.getLong(span));
            out.writeLong(offsets.getLong(span));
        }
    }

    static Segment restore(Path directory, Position start, DataInput in) throws IOException {
        Segment segment = new Segment(directory, start);
        segment.end = in.readLong();
        segment.bytes = in.readLong();
        segment.lastTransaction = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            segment.sequences.add(in.readLong());
            segment.offsets.add(in.readLong());
        }
        return segment;
    }

    boolean hasItsLength() {
        return file.toFile().length() == bytes;
    }
}
