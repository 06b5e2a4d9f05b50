package wcoj.core.index;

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
import wcoj.core.index.IndexFileException.Reason;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.memory.Reservation;

/** Saves a snapshot and loads it as an index. The format is in docs/storage-format.md. */
public final class IndexFile {
    private static final byte[] MAGIC = "WCOJRING".getBytes(US_ASCII);
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 28;
    private static final int BUFFER_BYTES = 1 << 16;

    /** What a file must match to be loaded, in bytes of the caller's choosing: the store, and its last transaction. */
    @SuppressWarnings("ArrayRecordComponent") // Identities are never compared for equality.
    public record Identity(byte[] store, byte[] transaction) {}

    private IndexFile() {}

    /** Replaces the file atomically: after a crash it is the old one or the new one, whole. */
    public static void save(Snapshot snapshot, Path file, Identity identity) throws IOException {
        Path temporary = file.resolveSibling(file.getFileName() + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(temporary, CREATE, WRITE, TRUNCATE_EXISTING)) {
                write(snapshot.state(), identity, channel);
                channel.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void write(State state, Identity identity, FileChannel channel) throws IOException {
        CRC32C checksum = new CRC32C();
        OutputStream raw = Channels.newOutputStream(channel.position(HEADER_BYTES));
        DataOutputStream out = new DataOutputStream(
                new FastBufferedOutputStream(new CheckedOutputStream(raw, checksum), BUFFER_BYTES));
        out.writeLong(state.bytes());
        for (byte[] part : new byte[][] {identity.store(), identity.transaction()}) {
            out.writeInt(part.length);
            out.write(part);
        }
        StateFormat.write(state, out);
        out.flush();

        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION);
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
     * @throws IndexFileException if the file is not whole, or does not match the identity
     * @throws OverBudgetException if the account has no room for the index
     */
    public static GraphIndex load(Path file, Identity identity, Account account) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                Reservation memory = new Reservation(account)) {
            verify(file, channel);
            InputStream raw = Channels.newInputStream(channel.position(HEADER_BYTES));
            DataInputStream in = new DataInputStream(new FastBufferedInputStream(raw, BUFFER_BYTES));
            long heapBytes = in.readLong();
            if (!matches(in, identity.store())) {
                throw new IndexFileException(file, Reason.FOREIGN, "is foreign: it belongs to another store");
            }
            if (!matches(in, identity.transaction())) {
                throw new IndexFileException(file, Reason.STALE, "is stale: the store has changed since");
            }
            memory.resize(heapBytes);
            return new GraphIndex(account, StateFormat.read(in), memory);
        } catch (NoSuchFileException e) {
            throw because(e, new IndexFileException(file, Reason.MISSING, "is missing"));
        } catch (EOFException e) {
            throw because(e, new IndexFileException(file, Reason.DAMAGED, "is damaged: its content ends early"));
        }
    }

    private static IndexFileException because(IOException cause, IndexFileException failure) {
        failure.initCause(cause);
        return failure;
    }

    private static boolean matches(DataInputStream in, byte[] expected) throws IOException {
        return in.readInt() == expected.length && Arrays.equals(in.readNBytes(expected.length), expected);
    }

    private static void verify(Path file, FileChannel channel) throws IOException {
        InputStream in = Channels.newInputStream(channel);
        byte[] bytes = in.readNBytes(HEADER_BYTES);
        int magic = Math.min(bytes.length, MAGIC.length);
        if (!Arrays.equals(bytes, 0, magic, MAGIC, 0, magic)) {
            throw new IndexFileException(file, Reason.FOREIGN, "is foreign: wcoj did not write it");
        }
        if (bytes.length < HEADER_BYTES) {
            throw new IndexFileException(file, Reason.TRUNCATED, "is truncated within its header");
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).position(MAGIC.length);
        int version = header.getInt();
        long length = HEADER_BYTES + header.getLong();
        int bodyChecksum = header.getInt();
        if (header.getInt() != headerChecksum(bytes)) {
            throw new IndexFileException(file, Reason.DAMAGED, "is damaged: its header's checksum is wrong");
        }
        if (version != VERSION) {
            String age = version > VERSION ? "newer" : "older";
            throw new IndexFileException(
                    file, Reason.VERSION, "has the " + age + " format " + version + "; this release reads " + VERSION);
        }
        if (channel.size() < length) {
            throw new IndexFileException(
                    file, Reason.TRUNCATED, "is truncated: it has " + channel.size() + " of " + length + " bytes");
        }
        CRC32C checksum = new CRC32C();
        new CheckedInputStream(in, checksum).transferTo(OutputStream.nullOutputStream());
        if (channel.size() > length || (int) checksum.getValue() != bodyChecksum) {
            throw new IndexFileException(file, Reason.DAMAGED, "is damaged: its checksum is wrong");
        }
    }
}
