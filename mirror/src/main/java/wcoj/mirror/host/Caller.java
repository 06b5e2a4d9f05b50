package wcoj.mirror.host;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Value;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.link.HostLinks;

/**
 * What a front needs from its caller's transaction, whether or not there is a mirror. Everything runs with the caller's
 * rights and sees the caller's own changes. For the caller's thread only.
 *
 * <p>Ask for the ids of tokens only with a view of the mirror in hand. On a Neo4j whose kernel we do not know there is
 * no view, and those three methods throw.
 */
public sealed interface Caller permits KernelCaller, PublicCaller {
    /** Takes a procedure's {@code @Context Transaction}, or any transaction of an embedded database. */
    static Caller of(Transaction transaction) {
        return HostLinks.holdFor("wcoj.mirror.host.KernelCaller")
                ? KernelCaller.of(transaction)
                : new PublicCaller(transaction);
    }

    Transaction transaction();

    /** The label's id, or -1. */
    int label(String name);

    /** The relationship type's id, or -1. */
    int type(String name);

    /** The property key's id, or -1. */
    int key(String name);

    /** Throws Neo4j's own error after a timeout, {@code TERMINATE TRANSACTIONS} or the loss of the client. */
    void checkCancelled();

    /** Counts against the transaction's memory limit. What is not released goes when the transaction ends. */
    QueryMemory memory();

    /** Closes the resource when the transaction ends, unless the result is run before. */
    Runnable closeWithTransaction(AutoCloseable resource);

    /** Need not look at the store. */
    Node node(long id);

    /** Need not look at the store. */
    Relationship relationship(long id);

    boolean exists(Entity entity, long id);

    /** Thread-safe if the caller has a view of the mirror, as is {@link #id}. */
    String elementId(Entity entity, long id);

    /** The id that has exactly this element id, or -1 if the text is malformed, or of another kind or database. */
    long id(Entity entity, String elementId);

    AnyValue toValue(@Nullable Object object);

    /**
     * From Neo4j's index, all nodes with the label whose property equals one of the values, by Cypher's {@code =}. Each
     * comes once, and others may come too.
     *
     * @return null unless an online range index covers exactly this label and key, and can look for such values
     */
    int @Nullable [] seek(int label, int key, List<Value> values);

    /**
     * The same for nodes or relationships, on demand, and for an index of any number of keys.
     *
     * @param label or the relationships' type
     * @param keys in the index's order
     * @param rows each has a value for each key
     */
    @Nullable
    IndexSeek seek(Entity entity, String label, List<String> keys, List<List<Value>> rows);
}
