package wcoj.core.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Named relations that share one dictionary of strings, and so can be joined with each other. Thread-safe.
 *
 * <p>A string stays in the dictionary when its last tuple is removed. Saving and loading drops such strings.
 */
public final class Catalog {
    private final Strings strings = new Strings();
    private final Map<String, Relation> relations = new ConcurrentSkipListMap<>();

    /** An empty catalog. */
    public Catalog() {}

    /**
     * Reads what {@link #save} wrote, and builds each relation in its layout and orders.
     *
     * @throws IOException if the file is missing, damaged or in a newer format; the message says which
     */
    public static Catalog load(Path file) throws IOException {
        return CatalogFile.read(file);
    }

    /**
     * Writes every relation as it is when its turn comes. After a crash the file is the old one or the new one, whole.
     */
    public synchronized void save(Path file) throws IOException {
        CatalogFile.write(List.copyOf(relations.values()), file);
    }

    /** Starts a relation with these attributes. It enters the catalog when it is built. */
    public Relation.Builder define(String name, String... attributes) {
        List<String> names = List.of(attributes);
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException(
                    "The relation '" + name + "' needs at least one attribute, each named once, but has " + names);
        }
        return new Relation.Builder(this, new Schema(name, names, strings));
    }

    /**
     * The relation of that name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Relation relation(String name) {
        Relation relation = relations.get(name);
        if (relation == null) {
            throw new IllegalArgumentException("There is no relation '" + name + "'. Choose one of " + names());
        }
        return relation;
    }

    /** The names of the relations, sorted. */
    public List<String> names() {
        return List.copyOf(relations.keySet());
    }

    Relation register(Relation relation) {
        String name = relation.schema.name();
        if (relations.putIfAbsent(name, relation) != null) {
            throw new IllegalArgumentException("There is a relation '" + name + "' already. Choose another name");
        }
        return relation;
    }
}
