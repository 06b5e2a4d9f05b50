package wcoj.mirror.lifecycle;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.FileFrame;
import wcoj.core.structure.trie.Needs;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Entity;

/** The names of what a mirror had cached when it stopped. The format is in docs/storage-format.md. */
record CacheList(Needs tries, Set<ColumnKey> columns) {
    private static final FileFrame FRAME = new FileFrame("list of caches", "WCOJLIST", 1);

    /** An empty list has no file. */
    void save(Path file) throws IOException {
        if (tries.relations().isEmpty() && columns.isEmpty()) {
            Files.deleteIfExists(file);
            return;
        }
        Files.createDirectories(file.getParent());
        FRAME.write(file, out -> {
            out.writeInt(tries.relations().size());
            for (Map.Entry<Relation, Boolean> trie : tries.relations().entrySet()) {
                write(trie.getKey(), out);
                out.writeBoolean(trie.getValue());
            }
            out.writeInt(columns.size());
            for (ColumnKey column : columns) {
                out.writeUTF(column.entity().name());
                out.writeInt(column.key());
            }
        });
    }

    private static void write(Relation relation, DataOutputStream out) throws IOException {
        out.writeInt(relation.types().listed().size());
        for (int type : relation.types().listed()) {
            out.writeInt(type);
        }
        out.writeBoolean(relation.types().negated());
        out.writeUTF(relation.way().name());
    }

    /** Throws if the file is not whole, or of another version. */
    static CacheList load(Path file) throws IOException {
        return FRAME.read(file, in -> {
            Needs tries = new Needs();
            for (int left = in.readInt(); left > 0; left--) {
                tries.addRelation(readRelation(in), in.readBoolean());
            }
            Set<ColumnKey> columns = new HashSet<>();
            for (int left = in.readInt(); left > 0; left--) {
                columns.add(new ColumnKey(Entity.valueOf(in.readUTF()), in.readInt()));
            }
            return new CacheList(tries, columns);
        });
    }

    private static Relation readRelation(DataInputStream in) throws IOException {
        Set<Integer> listed = new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            listed.add(in.readInt());
        }
        return new Relation(new Types(listed, in.readBoolean()), Relation.Way.valueOf(in.readUTF()));
    }
}
