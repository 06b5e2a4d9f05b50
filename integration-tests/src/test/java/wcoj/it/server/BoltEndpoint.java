package wcoj.it.server;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.summary.GqlStatusObject;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;
import wcoj.it.random.Endpoint;
import wcoj.it.random.Reply;

/** A server that gets every statement in one version of Cypher. */
record BoltEndpoint(Driver driver, String cypherVersion) implements Endpoint {
    @Override
    public Session autocommit() {
        return (text, parameters) -> {
            try (org.neo4j.driver.Session session = driver.session()) {
                return replyOf(session.run(inVersion(text), parameters));
            }
        };
    }

    @Override
    public void inTransaction(Consumer<Session> work) {
        try (org.neo4j.driver.Session session = driver.session();
                Transaction transaction = session.beginTransaction()) {
            work.accept((text, parameters) -> replyOf(transaction.run(inVersion(text), parameters)));
        }
    }

    private String inVersion(String text) {
        return "CYPHER " + cypherVersion + " " + text;
    }

    @SuppressWarnings("deprecation") // Clients still read the older notifications.
    private static Reply replyOf(Result result) {
        List<String> columns = result.keys();
        List<Map<String, Object>> rows = result.list(Record::asMap);
        ResultSummary summary = result.consume();
        return new Reply(
                columns,
                rows,
                summary.queryType() == QueryType.READ_ONLY,
                summary.notifications().stream()
                        .map(each -> each.code() + " at " + each.position())
                        .toList(),
                summary.gqlStatusObjects().stream()
                        .map(GqlStatusObject::gqlStatus)
                        .toList());
    }
}
