package wcoj.gremlin.neo4j;

import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.util.AbstractThreadLocalTransaction;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.neo4j.graphdb.GraphDatabaseService;

/** One Neo4j transaction for each thread. */
public final class ThreadTransactions extends AbstractThreadLocalTransaction {
    private final GraphDatabaseService database;

    @SuppressWarnings("ThreadLocalUsage") // a thread has one for each graph, and it is removed when it ends
    private final ThreadLocal<Session> open = new ThreadLocal<>();

    public ThreadTransactions(Graph graph, GraphDatabaseService database) {
        super(graph);
        this.database = database;
    }

    /** This thread's transaction, which is opened if {@link #onReadWrite} allows. */
    public Session current() {
        readWrite();
        Session session = open.get();
        if (session == null) {
            throw Transaction.Exceptions.transactionMustBeOpenToReadWrite();
        }
        return session;
    }

    @Override
    public boolean isOpen() {
        return open.get() != null;
    }

    @Override
    protected void doOpen() {
        open.set(new Session(database.beginTx()));
    }

    @Override
    protected void doCommit() {
        end(org.neo4j.graphdb.Transaction::commit);
    }

    @Override
    protected void doRollback() {
        end(org.neo4j.graphdb.Transaction::rollback);
    }

    private void end(Consumer<org.neo4j.graphdb.Transaction> ending) {
        try (org.neo4j.graphdb.Transaction transaction = current().transaction) {
            ending.accept(transaction);
        } catch (RuntimeException e) {
            throw new TransactionException(e.getMessage(), e);
        } finally {
            open.remove();
        }
    }
}
