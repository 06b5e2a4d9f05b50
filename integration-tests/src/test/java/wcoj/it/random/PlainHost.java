package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import wcoj.it.random.Endpoint.Session;

/**
 * Lets any oracle test plain queries. A call of {@code wcoj.run}, {@code wcoj.match} or {@code wcoj.count} is sent as plain
 * Cypher to a database that accelerates it, and the oracle's own Cypher goes to Neo4j alone. The oracle compares rows and
 * status codes. This class compares the rest of the replies, and checks that the index ran where the call demanded that.
 */
public final class PlainHost implements Host {
    private static final Pattern CALL =
            Pattern.compile("CALL wcoj\\.(run|match|count)\\(\\$text, \\$params, \\$config\\)");
    private static final Pattern RELATIONSHIP = Pattern.compile("\\)\\s*<?-[-\\[]");

    /** Plain Cypher has no way to say what other keys ask for. */
    private static final Set<String> NEUTRAL_KEYS = Set.of("engine", "fallback", "strict");

    private final Endpoint accelerated;
    private final Endpoint twin;
    private final Predicate<String> asPlain;
    private final List<String> differences = new ArrayList<>();
    private int onIndex;

    private PlainHost(Endpoint accelerated, Endpoint twin, Predicate<String> asPlain) {
        this.accelerated = accelerated;
        this.twin = twin;
        this.asPlain = asPlain;
    }

    /** The twin has no plugin. It gets every write too, and must give its elements the same ids. */
    static PlainHost withTwin(Endpoint accelerated, Endpoint twin) {
        return new PlainHost(accelerated, twin, text -> true);
    }

    /** The oracle's Cypher opts out by a comment. Every other text stays a call, so that one run tests both ways. */
    public static PlainHost forEveryOtherText(Endpoint accelerated) {
        return new PlainHost(accelerated, null, text -> text.hashCode() % 2 == 0);
    }

    /** Runs a test on this host, and then asserts what the oracle cannot see. */
    public void check(Consumer<Host> test) {
        test.accept(this);
        assertThat(differences.stream().distinct().limit(10)).isEmpty();
        assertThat(onIndex).as("plain queries that the index ran").isPositive();
    }

    @Override
    public List<Map<String, Object>> run(String text, Map<String, Object> parameters) {
        return route(accelerated.autocommit(), twin == null ? null : twin.autocommit(), text, parameters);
    }

    @Override
    public void inTransaction(Consumer<Client> work) {
        accelerated.inTransaction(ours -> {
            if (twin == null) {
                work.accept((text, parameters) -> route(ours, null, text, parameters));
            } else {
                twin.inTransaction(theirs -> work.accept((text, parameters) -> route(ours, theirs, text, parameters)));
            }
        });
    }

    @SuppressWarnings("unchecked")
    private List<Map<String, Object>> route(Session ours, Session theirs, String text, Map<String, Object> parameters) {
        Session stock = theirs != null ? theirs : (query, values) -> ours.ask(query + "\n// wcoj: off", values);
        if (!text.startsWith("CALL wcoj.")) {
            Reply reply = stock.ask(text, parameters);
            if (theirs != null && !reply.readOnly()) {
                ours.ask(text, parameters);
            }
            return reply.rows();
        }
        Map<String, Object> config = (Map<String, Object>) parameters.get("config");
        String given = (String) parameters.get("text");
        if (!CALL.matcher(text).matches() || !NEUTRAL_KEYS.containsAll(config.keySet()) || !asPlain.test(given)) {
            return ours.ask(text, parameters).rows();
        }
        boolean counts = text.startsWith("CALL wcoj.count");
        String query = text.startsWith("CALL wcoj.run")
                ? given
                : "MATCH " + given + (counts ? "\nRETURN count(*) AS count" : "\nRETURN *");
        boolean demanded = config.get("strict") == Boolean.TRUE || config.get("fallback") == Boolean.FALSE;
        Reply reply = askPlain(ours, stock, query, (Map<String, Object>) parameters.get("params"), demanded);
        return counts
                ? reply.rows()
                : reply.rows().stream()
                        .map(row -> Map.<String, Object>of("row", row))
                        .toList();
    }

    private Reply askPlain(Session ours, Session stock, String query, Map<String, Object> values, boolean demanded) {
        long before = indexQueries(ours);
        Reply reply = ours.ask(query, values);
        if (indexQueries(ours) > before) {
            onIndex++;
        } else if (demanded && RELATIONSHIP.matcher(query).find()) {
            differences.add(query + "\ndid not run on the index");
        }
        // Whether Neo4j fails too is for the oracle to see.
        Outcome.of(() -> {
            Reply expected = stock.ask(query, values).withoutRows();
            if (!expected.equals(reply.withoutRows())) {
                differences.add(query + "\nNeo4j: " + expected + "\nwcoj:  " + reply.withoutRows());
            }
            return List.of();
        });
        return reply;
    }

    private static long indexQueries(Session session) {
        return (Long) session.ask("CALL wcoj.status()", Map.of()).rows().get(0).get("indexQueries");
    }
}
