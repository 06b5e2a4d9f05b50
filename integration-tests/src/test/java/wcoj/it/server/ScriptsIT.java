package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.it.Page;

/** A new user with bin/server, bin/shell and the manual. Starts are slow, so the tests share them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ScriptsIT {
    private static final String HOME = "my data";
    private static final int BAD_INPUT = 2;

    private Path folder;
    private int port;
    private Script server;
    private Page readme;

    @BeforeAll
    void start(@TempDir Path outside) throws Exception {
        folder = outside;
        port = Server.freePort();
        readme = Page.of("README.md").section("Cypher");
        server = new Script(folder, "", "server", "--home", HOME, "--port", port);
        server.awaitOutput("bolt://127.0.0.1:" + port);
    }

    @AfterAll
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    @Order(1)
    void theReadmeShowsTheRealOutput() throws Exception {
        assertThat(shell(readme.all("cypher"))).isEqualTo(readme.all("text"));
    }

    @Test
    @Order(2)
    void theDataSurvivesARestartWithTheDemosData() throws Exception {
        assertThat(server.stop().exitsWith(0).output()).contains("Stopped.");
        assertThat(folder.resolve(HOME + "/logs/console.log")).content().contains("Stopped.");
        assertThat(refusal("shell", "--port", port)).contains("No server listens on port " + port);

        server = new Script(folder, "", "server", "--home=" + HOME, "--port=" + port, "--demo");
        server.awaitOutput("Ready");

        assertThat(shell(readme.block("wcoj.match") + """
                MATCH (:airport)-[r:route]->() RETURN count(r) AS routes, apoc.coll.sum([1, 2]) AS apoc;"""))
                .isEqualTo(readme.all("text") + "routes, apoc\n50637, 3.0\n");
    }

    @Test
    @Order(3)
    void theRecipesShowTheRealOutput() throws Exception {
        Page recipes = Page.of("docs/recipes.md");
        String prepare = "MATCH (a:Account) DETACH DELETE a; CALL wcoj.await();\n";
        String onHost = "CALL wcoj.status() YIELD hostQueries;\n";

        String output = shell(prepare + onHost + recipes.all("cypher") + onHost);

        String before = output.substring(0, output.indexOf('\n', "hostQueries\n".length()) + 1);
        assertThat(output).isEqualTo(before + recipes.all("text") + before);
    }

    @Test
    void saysThatThePortIsTaken() throws Exception {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getByName(Server.HOST))) {
            assertThat(refusal("server", "--home", "unused", "--port", other.getLocalPort()))
                    .contains("Port " + other.getLocalPort() + " is taken");
        }
        assertThat(folder.resolve("unused")).doesNotExist();
    }

    @Test
    void saysThatTheFolderIsInUse() throws Exception {
        assertThat(refusal("server", "--home", HOME, "--port", Server.freePort()))
                .contains("is in use");
    }

    @ParameterizedTest
    @CsvSource({
        "server, --port=70000, from 1 to 65535",
        "server, --port=bolt, from 1 to 65535",
        "server, --home, needs a value",
        "server, --dmeo, Unknown argument",
        "server, --plugin=none.jar, no such file",
        "shell, --port, from 1 to 65535",
        "release, ., not an empty folder"
    })
    void explainsBadInput(String script, String argument, String message) throws Exception {
        assertThat(refusal(script, argument)).contains(message);
    }

    private String shell(String statements) throws Exception {
        try (Script shell = new Script(folder, statements, "shell", "--port", port)) {
            return shell.exitsWith(0).output();
        }
    }

    private String refusal(String name, Object... arguments) throws Exception {
        try (Script script = new Script(folder, "", name, arguments)) {
            return script.exitsWith(BAD_INPUT).errors();
        }
    }
}
