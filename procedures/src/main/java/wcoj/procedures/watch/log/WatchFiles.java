package wcoj.procedures.watch.log;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.virtual.ListValue;
import wcoj.core.store.index.FileFrame;
import wcoj.core.store.index.IndexFileException;
import wcoj.mirror.column.Column;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.Store;

/** The files of a database's watches, other than their changes. No file's name holds anything that a user wrote. */
public record WatchFiles(Path directory) {
    private static final FileFrame DEFINITIONS = new FileFrame("list of watches", "WCOJWDEF", 1);
    private static final FileFrame CHECKPOINT = new FileFrame("checkpoint of the watches", "WCOJWCKP", 1);
    private static final FileFrame PROPERTIES = new FileFrame("copy of the watched properties", "WCOJWPRP", 1);

    /** Nothing could restore a definition, so there are two copies. */
    private static final List<String> COPIES = List.of("definitions", "definitions.copy");

    /** Beside the saved mirror. */
    public static WatchFiles of(Store store) {
        return new WatchFiles(store.file().resolveSibling(store.name() + ".watches"));
    }

    public boolean isEmpty() {
        String[] names = directory.toFile().list();
        return names == null || names.length == 0;
    }

    /** Throws if neither copy is whole. */
    public List<Definition> readDefinitions() throws IOException {
        try {
            return readDefinitions(COPIES.get(0));
        } catch (IOException first) {
            try {
                return readDefinitions(COPIES.get(1));
            } catch (IOException second) {
                throw new IOException(first.getMessage() + ". " + second.getMessage(), second);
            }
        }
    }

    private List<Definition> readDefinitions(String copy) throws IOException {
        return DEFINITIONS.read(directory.resolve(copy), in -> {
            List<Definition> definitions = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                definitions.add(Definition.read(in));
            }
            return definitions;
        });
    }

    public void writeDefinitions(List<Definition> definitions) throws IOException {
        Files.createDirectories(directory);
        for (String copy : COPIES) {
            DEFINITIONS.write(directory.resolve(copy), out -> {
                out.writeInt(definitions.size());
                for (Definition definition : definitions) {
                    definition.write(out);
                }
            });
        }
    }

    /** After the last watch has gone. */
    public void delete() throws IOException {
        for (String file : List.of("checkpoint", "properties", COPIES.get(1), COPIES.get(0))) {
            Files.deleteIfExists(directory.resolve(file));
        }
    }

    /** The logs, by the ids of their watches, must be complete up to the store's last commit. */
    public void writeCheckpoint(Store.Identity identity, Map<Long, ChangeLog> logs) throws IOException {
        CHECKPOINT.write(directory.resolve("checkpoint"), out -> {
            writeIdentity(identity, out);
            out.writeInt(logs.size());
            for (Map.Entry<Long, ChangeLog> log : logs.entrySet()) {
                out.writeLong(log.getKey());
                log.getValue().save(out);
            }
        });
    }

    /** The logs whose files are all there. Throws unless the checkpoint is whole, and is of the store as it is now. */
    public Map<Long, ChangeLog> readCheckpoint(Store.Identity identity, Retention retention) throws IOException {
        Path file = directory.resolve("checkpoint");
        return CHECKPOINT.read(file, in -> {
            requireIdentity(identity, in, CHECKPOINT, file);
            Map<Long, ChangeLog> logs = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                long id = in.readLong();
                ChangeLog log = ChangeLog.restore(retention, in);
                if (log != null) {
                    logs.put(id, log);
                }
            }
            return logs;
        });
    }

    /** A scan after the next start would come too late to see the values that its first commits replace. */
    public void writeProperties(Store.Identity identity, Map<PropertyName, Column> columns) throws IOException {
        PROPERTIES.write(directory.resolve("properties"), out -> {
            writeIdentity(identity, out);
            out.writeInt(columns.size());
            for (Map.Entry<PropertyName, Column> entry : columns.entrySet()) {
                out.writeBoolean(entry.getKey().entity() == Entity.RELATIONSHIP);
                ValueCodec.writeString(entry.getKey().key(), out);
                Column column = entry.getValue();
                for (int id = 0; id < column.idLimit(); id++) {
                    if (column.kind(id) != Column.Kind.ABSENT) {
                        out.writeInt(id);
                        ValueCodec.write(column.value(id), out);
                    }
                }
                out.writeInt(-1);
            }
        });
    }

    /** Throws unless the file is whole, is of the store as it was at its start, and fits in so many bytes of heap. */
    public Map<PropertyName, Column> readProperties(Store.Identity identity, long maxBytes) throws IOException {
        Path file = directory.resolve("properties");
        return PROPERTIES.read(file, in -> {
            requireIdentity(identity, in, PROPERTIES, file);
            Map<PropertyName, Column> columns = new HashMap<>();
            long room = maxBytes;
            for (int left = in.readInt(); left > 0; left--) {
                Entity entity = in.readBoolean() ? Entity.RELATIONSHIP : Entity.NODE;
                PropertyName name = new PropertyName(entity, ValueCodec.readString(in));
                Column column = readColumn(in, room);
                columns.put(name, column);
                room -= column.bytes();
            }
            return columns;
        });
    }

    private static Column readColumn(DataInput in, long room) throws IOException {
        Column.Editor column = new Column.Editor(Column.EMPTY);
        for (int id = in.readInt(); id >= 0; id = in.readInt()) {
            AnyValue value = ValueCodec.read(in, ValueCodec.REFERENCES);
            column.set(id, value instanceof ListValue list ? list.toStorableArray() : (Value) value);
            if (column.bytes() > room) {
                throw new IOException("The watched properties do not fit server.wcoj.max_memory");
            }
        }
        return column.finish();
    }

    private static void writeIdentity(Store.Identity identity, DataOutput out) throws IOException {
        ValueCodec.writeBytes(identity.saved().store(), out);
        ValueCodec.writeBytes(identity.saved().transaction(), out);
    }

    private static void requireIdentity(Store.Identity identity, DataInput in, FileFrame frame, Path file)
            throws IOException {
        if (!Arrays.equals(ValueCodec.readBytes(in), identity.saved().store())) {
            throw frame.refusal(file, IndexFileException.Reason.FOREIGN, "is foreign: it belongs to another store");
        }
        if (!Arrays.equals(ValueCodec.readBytes(in), identity.saved().transaction())) {
            throw frame.refusal(file, IndexFileException.Reason.STALE, "is stale: it was saved at another transaction");
        }
    }
}
