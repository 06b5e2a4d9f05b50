package wcoj.it.server;

class Neo4j2026IT extends RealServer {
    Neo4j2026IT() {
        super(Release.NEO4J_2026);
    }
}
