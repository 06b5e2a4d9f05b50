package wcoj.it.server;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import wcoj.it.random.Client;
import wcoj.it.random.Host;

/** A server that gets every statement in one version of Cypher. */
record BoltHost(Driver driver, String cypherVersion) implements Host {
    @Override
    public List<Map<String, Object>> run(String text, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(inVersion(text), parameters).list(Record::asMap);
        }
    }

    @Override
    public void inTransaction(Consumer<Client> work) {
        try (Session session = driver.session();
                Transaction transaction = session.beginTransaction()) {
            work.accept((text, parameters) ->
                    transaction.run(inVersion(text), parameters).list(Record::asMap));
        }
    }

    private String inVersion(String text) {
        return "CYPHER " + cypherVersion + " " + text;
    }
}
