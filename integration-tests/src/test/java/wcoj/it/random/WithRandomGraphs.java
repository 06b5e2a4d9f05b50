package wcoj.it.random;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import wcoj.it.EmbeddedNeo4j;

/**
 * An embedded Neo4j for seeded random tests. {@code -Dwcoj.seed=N} picks other queries and graphs, and
 * {@code -Dwcoj.rounds=N} tries that many times as much.
 */
abstract class WithRandomGraphs {
    static final long SEED = Long.getLong("wcoj.seed", 0);
    static final int ROUNDS = Integer.getInteger("wcoj.rounds", 1);

    static EmbeddedNeo4j neo4j;
    static GraphDatabaseService database;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        neo4j = new EmbeddedNeo4j(home);
        database = neo4j.withProcedures();
        neo4j.database()
                .getDependencyResolver()
                .resolveDependency(GlobalProcedures.class)
                .registerFunction(ApocStandIn.class);
        RandomGraph.INDEXES.forEach(database::executeTransactionally);
        database.executeTransactionally("CALL db.awaitIndexes()");
        database.executeTransactionally("CALL wcoj.await()");
    }

    @AfterAll
    static void stop() {
        neo4j.close();
    }
}
