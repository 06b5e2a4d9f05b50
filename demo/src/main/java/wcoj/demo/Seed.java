package wcoj.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.neo4j.graphdb.Result;

/** {@code bin/server --demo}: loads the air routes into the data folder of a server that is not running. */
public final class Seed {
    private Seed() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println("Opening the data folder.");
        try (ScratchDatabase database = new ScratchDatabase(Path.of(arguments[0]))) {
            String anyRoute = "MATCH (:airport)-[:route]->() RETURN 1 LIMIT 1";
            if (database.service().executeTransactionally(anyRoute, Map.of(), Result::hasNext)) {
                System.out.println("The air routes are there already.");
            } else {
                AirRoutes.load(database.service(), System.out);
            }
        }
    }
}
