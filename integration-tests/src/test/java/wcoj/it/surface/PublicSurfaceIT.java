package wcoj.it.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.GraphDatabaseService;
import wcoj.it.EmbeddedNeo4j;
import wcoj.it.Page;

/** What a release has offered is kept for ever, and is documented. */
class PublicSurfaceIT {
    private static final Path RECORD = Path.of("../config/public-surface.txt");
    private static final String HOW_TO_RECORD =
            "mvn verify -Dquick -pl integration-tests -am -Dtest=None -Dit.test=PublicSurfaceIT -Dwcoj.record";

    private static SortedSet<String> offered;
    private static SortedSet<String> recorded;
    private static List<Map<String, Object>> procedures;

    @BeforeAll
    static void read(@TempDir Path home) throws IOException, InterruptedException {
        Path plugins = Files.createDirectory(home.resolve("plugins"));
        Files.copy(Path.of("../plugin/target/wcoj-plugin.jar"), plugins.resolve("wcoj-plugin.jar"));
        try (EmbeddedNeo4j neo4j = new EmbeddedNeo4j(home)) {
            GraphDatabaseService database = neo4j.database();
            offered = Surface.of(database);
            procedures = database.executeTransactionally(
                    """
                    SHOW PROCEDURES YIELD name, description, argumentDescription WHERE name STARTS WITH 'wcoj.'
                    RETURN name, description, [argument IN argumentDescription | argument.name] AS arguments""", Map.of(), result -> result.stream().toList());
        }
        recorded = new TreeSet<>(Files.readAllLines(RECORD));
        if (Boolean.getBoolean("wcoj.record") && recorded.addAll(offered)) {
            Files.write(RECORD, recorded);
        }
    }

    @Test
    void nothingIsRemovedOrChanged() {
        assertThat(recorded.stream().filter(entry -> !offered.contains(entry)))
                .as("Users rely on these entries of %s. Restore them, and add the new beside them", RECORD)
                .isEmpty();
    }

    @Test
    void everyAdditionIsRecorded() {
        assertThat(offered.stream().filter(entry -> !recorded.contains(entry)))
                .as(
                        "These are new and public. If they are to be kept for ever, record them with%n  %s%n",
                        HOW_TO_RECORD)
                .isEmpty();
    }

    @Test
    void theReferenceNamesAllThatCypherOffers() throws IOException {
        String reference = Page.of("docs/reference.md").text();
        List<String> names = offered.stream()
                .filter(entry -> entry.matches("(procedure|function|config|setting) .*"))
                .map(entry -> entry.replaceAll(" (::|mode) .*", "").replaceAll(".* ", ""))
                .distinct()
                .toList();
        assertThat(names)
                .contains("wcoj.match", "agmBound", "differentNodes", "server.wcoj.max_memory")
                .filteredOn(name -> !reference.matches("(?s).*[`( ]\\Q" + name + "\\E([`(),]| =).*"))
                .isEmpty();
    }

    @Test
    void eachDescriptionExplainsTheArguments() {
        assertThat(procedures).isNotEmpty().allSatisfy(procedure -> {
            assertThat((String) procedure.get("description")).isNotBlank();
            assertThat((List<?>) procedure.get("arguments"))
                    .allSatisfy(argument -> assertThat((String) procedure.get("description"))
                            .containsPattern("\\b" + argument + "\\b"));
        });
    }
}
