package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.it.random.Host;

class RandomInput2026IT extends RandomInputOnServer {
    RandomInput2026IT() {
        super(Release.NEO4J_2026);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN s\"{COUNT { (a)-->() }}\" AS n",
                "RETURN s\"v{a.x}\"",
                "RETURN S'{a.x}{b.x}' AS n, count(*)",
                "WHERE s'{a.x}' = '1' RETURN b.x",
                "WITH a, b WHERE s'{s\"{b.x}\"}' <> '2' RETURN a.x",
                "LET y = a.x + b.x FILTER y > 3 RETURN c.x",
                "RETURN a NEXT RETURN COUNT { (a)--() } AS n"
            })
    void newSyntaxSeesEveryVariable(String tail) {
        Host host = host("25");
        server.run("MATCH (n) DETACH DELETE n");
        server.run("CREATE (a {x: 1})-[:R]->({x: 2})-[:R]->({x: 3})-[:R]->(a), (a)-[:R]->()");
        String query = "MATCH (a)-->(b)-->(c)-->(a) " + tail;
        assertThat(host.run("CALL wcoj.run($query, {}, {engine: 'trie'})", Map.of("query", query)))
                .<Object>extracting(yielded -> yielded.get("row"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(host.run(query, Map.of()));
    }
}
