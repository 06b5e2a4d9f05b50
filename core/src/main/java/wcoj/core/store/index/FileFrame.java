package wcoj.core.store.index;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import wcoj.core.store.index.IndexFileException.Reason;

/** What every saved file has around its body: a header with magic bytes, version and checksums, and an atomic write. */
public final class FileFrame {
    private static final int HEADER_BYTES = 28;
    private static final int BUFFER_BYTES = 1 << 16;

    private final String kind;
    private final byte[] magic;
    private final int version;

    public interface BodyWriter {
        void write(DataOutputStream out) throws IOException;
    }

    public interface BodyReader<T> {
        T read(DataInputStream in) throws IOException;
    }

    /** Messages call such a file a {@code kind}. The magic has eight ASCII characters. */
    public FileFrame(String kind, String magic, int version) {
        this.kind = kind;
        this.magic = magic.getBytes(US_ASCII);
        this.version = version;
    }

    /** Replaces the file atomically: after a crash it is the old one or the new one, whole. */
    public void write(Path file, BodyWriter body) throws IOException {
        Path temporary = file.resolveSibling(file.getFileName() + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(temporary, CREATE, WRITE, TRUNCATE_EXISTING)) {
                write(channel, body);
                channel.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private void write(FileChannel channel, BodyWriter body) throws IOException {
        CRC32C checksum = new CRC32C();
        OutputStream raw = Channels.newOutputStream(channel.position(HEADER_BYTES));
        DataOutputStream out = new DataOutputStream(
                new FastBufferedOutputStream(new CheckedOutputStream(raw, checksum), BUFFER_BYTES));
        body.write(out);
        out.flush();

        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(magic).putInt(version);
        header.putLong(channel.position() - HEADER_BYTES).putInt((int) checksum.getValue());
        header.putInt(headerChecksum(header.array()));
        channel.position(0);
        raw.write(header.array());
    }

    private static int headerChecksum(byte[] header) {
        CRC32C checksum = new CRC32C();
        checksum.update(header, 0, HEADER_BYTES - Integer.BYTES);
        return (int) checksum.getValue();
    }

    /**
     * Reads the file twice: no length in it is believed before its checksum is known to be right.
     *
     * @throws IndexFileException if the file is not whole
     */
    public <T> T read(Path file, BodyReader<T> body) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            verify(file, channel);
            InputStream raw = Channels.newInputStream(channel.position(HEADER_BYTES));
            return body.read(new DataInputStream(new FastBufferedInputStream(raw, BUFFER_BYTES)));
        } catch (NoSuchFileException e) {
            throw refusal(file, Reason.MISSING, "is missing").because(e);
        } catch (EOFException e) {
            throw refusal(file, Reason.DAMAGED, "is damaged: its content ends early")
                    .because(e);
        }
    }

    public IndexFileException refusal(Path file, Reason reason, String problem) {
        return new IndexFileException(reason, "The " + kind + " " + file + " " + problem);
    }

    private void verify(Path file, FileChannel channel) throws IOException {
        InputStream in = Channels.newInputStream(channel);
        byte[] bytes = in.readNBytes(HEADER_BYTES);
        int present = Math.min(bytes.length, magic.length);
        if (!Arrays.equals(bytes, 0, present, magic, 0, present)) {
            throw refusal(file, Reason.FOREIGN, "is foreign: wcoj did not write it");
        }
        if (bytes.length < HEADER_BYTES) {
            throw refusal(file, Reason.TRUNCATED, "is truncated within its header");
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).position(magic.length);
        int found = header.getInt();
        long length = HEADER_BYTES + header.getLong();
        int bodyChecksum = header.getInt();
        if (header.getInt() != headerChecksum(bytes)) {
            throw refusal(file, Reason.DAMAGED, "is damaged: its header's checksum is wrong");
        }
        if (found != version) {
            String age = found > version ? "newer" : "older";
            throw refusal(
                    file, Reason.VERSION, "has the " + age + " format " + found + "; this release reads " + version);
        }
        if (channel.size() < length) {
            throw refusal(
                    file, Reason.TRUNCATED, "is truncated: it has " + channel.size() + " of " + length + " bytes");
        }
        CRC32C checksum = new CRC32C();
        new CheckedInputStream(in, checksum).transferTo(OutputStream.nullOutputStream());
        if (channel.size() > length || (int) checksum.getValue() != bodyChecksum) {
            throw refusal(file, Reason.DAMAGED, "is damaged: its checksum is wrong");
        }
    }
}
