package wcoj.it.random;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.GqlStatusObject;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** A {@link Host} that gives whole replies. */
public interface Endpoint {
    /** Runs statements. */
    interface Session {
        Reply ask(String text, Map<String, Object> parameters);
    }

    /** Gives each statement a transaction of its own. */
    Session autocommit();

    /** Gives the work one transaction, and rolls it back. */
    void inTransaction(Consumer<Session> work);

    static Endpoint embedded(GraphDatabaseService database) {
        return new Endpoint() {
            @Override
            public Session autocommit() {
                return (text, parameters) -> database.executeTransactionally(text, parameters, Endpoint::replyOf);
            }

            @Override
            public void inTransaction(Consumer<Session> work) {
                try (Transaction transaction = database.beginTx()) {
                    work.accept((text, parameters) -> replyOf(transaction.execute(text, parameters)));
                }
            }
        };
    }

    @SuppressWarnings("removal") // Clients still read the older notifications.
    static Reply replyOf(Result result) {
        List<Map<String, Object>> rows =
                result.stream().map(EmbeddedClient::comparableMap).toList();
        return new Reply(
                result.columns(),
                rows,
                result.getQueryExecutionType().queryType() == QueryExecutionType.QueryType.READ_ONLY,
                StreamSupport.stream(result.getNotifications().spliterator(), false)
                        .map(each -> each.getCode() + " at " + each.getPosition())
                        .toList(),
                StreamSupport.stream(result.getGqlStatusObjects().spliterator(), false)
                        .map(GqlStatusObject::gqlStatus)
                        .toList());
    }
}
