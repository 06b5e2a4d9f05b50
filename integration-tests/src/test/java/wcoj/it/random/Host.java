package wcoj.it.random;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** A database that runs each statement in a transaction of its own, so that a test can go on after an error. */
public interface Host extends Client {
    /** Gives the work one transaction, and rolls it back. */
    void inTransaction(Consumer<Client> work);

    static Host embedded(GraphDatabaseService database) {
        return new Host() {
            @Override
            public List<Map<String, Object>> run(String text, Map<String, Object> parameters) {
                try (Transaction transaction = database.beginTx()) {
                    List<Map<String, Object>> rows = new EmbeddedClient(transaction).run(text, parameters);
                    transaction.commit();
                    return rows;
                }
            }

            @Override
            public void inTransaction(Consumer<Client> work) {
                try (Transaction transaction = database.beginTx()) {
                    work.accept(new EmbeddedClient(transaction));
                }
            }
        };
    }
}
