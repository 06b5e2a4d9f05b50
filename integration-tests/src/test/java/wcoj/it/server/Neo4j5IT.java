package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

class Neo4j5IT extends RealServer {
    Neo4j5IT() {
        super(Release.NEO4J_5);
    }

    /** APOC's releases for Neo4j 2026 are not on Maven Central. */
    @Override
    void beforeRestart() throws Exception {
        server.installApoc();
    }

    @Test
    @Order(AFTER_RESTART)
    void followsWhatAnApocTriggerWrites() throws Exception {
        try (Session system = server.driver().session(SessionConfig.forDatabase("system"))) {
            system.run("""
                    CALL apoc.trigger.install('neo4j', 'close', '
                      UNWIND $createdNodes AS n WITH n WHERE n:Open
                      MATCH (n)-[old:DRAFT]->(m) DELETE old SET n:Closed
                      CREATE (n)-[:AUDITS]->(m)-[:AUDITS]->(n)', {phase: 'before'})""").consume();
        }
        String closed = "(a:Closed)-[r:AUDITS]->(b)-[s:AUDITS]->(a)";
        Server.eventually(() -> {
            server.run("CREATE (:Open)-[:DRAFT]->()");
            return !server.run("MATCH " + closed + " RETURN a").isEmpty();
        });
        assertThat(sameRows("", closed)).isPositive();
        sameRows("", "(a:Open)-[r]-(b)");
        assertConsistent();
    }
}
