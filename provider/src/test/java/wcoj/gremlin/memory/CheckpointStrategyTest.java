package wcoj.gremlin.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.AbstractGremlinTest;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.QueryMemory;

/** Checkpoints must change nothing that a traversal yields. */
class CheckpointStrategyTest {
    private static final Pattern SCENARIO = Pattern.compile("(?s)the traversal of\\s+\"\"\"(.*?)\"\"\"");
    private static final Pattern UNFIT = Pattern.compile(
            "addV|addE|mergeV|mergeE|property\\(|drop|io\\(|profile|pageRank|peerPressure|shortestPath|connectedComp"
                    + "|VertexProgram|withComputer"
                    + "|times\\(\\s*([5-9]|\\d\\d)|(?i:datetime)\\(\\)|UUID\\(\\)");

    private final GraphTraversalSource plain = TinkerFactory.createModern()
            .traversal()
            .withStrategies(SeedStrategy.build().seed(1).create());

    @Test
    void tinkerPopsScenariosGiveTheSameResultsInTheSameOrder() throws Exception {
        int withResults = 0;
        for (String script : scenarios()) {
            String expected = outcome(plain, script);

            assertThat(outcome(checked(), script)).as(script).isEqualTo(expected);
            withResults += expected.startsWith("[") && expected.length() > 2 ? 1 : 0;
        }
        assertThat(withResults).isGreaterThan(900);
    }

    @Test
    void aProfileListsTheSameSteps() {
        assertThat(profiledSteps(checked())).isEqualTo(profiledSteps(plain));
    }

    private GraphTraversalSource checked() {
        MemoryMeter meter = new MemoryMeter(QueryMemory.UNTRACKED, () -> {});
        CheckpointStrategy strategy = new CheckpointStrategy(meter);
        strategy.setTerminal(new CheckpointStrategy.Terminal(Long.MAX_VALUE, false));
        return plain.withStrategies(strategy);
    }

    private static List<String> profiledSteps(GraphTraversalSource g) {
        return g.V().out().path().dedup().fold().unfold().profile().next().getMetrics().stream()
                .map(Metrics::getName)
                .toList();
    }

    private static String outcome(GraphTraversalSource g, String script) {
        try {
            return ((Traversal<?, ?>) GremlinQueryParser.parse(script, new GremlinAntlrToJava(g)))
                    .toList()
                    .toString();
        } catch (RuntimeException failure) {
            return failure.getClass().getName();
        }
    }

    /** The traversals of TinkerPop's Gherkin suite that only read, and give the same every time. */
    private static List<String> scenarios() throws Exception {
        Path jar = Path.of(AbstractGremlinTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> scripts = new ArrayList<>();
        try (FileSystem contents = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.walk(contents.getPath("/"))) {
            for (Path feature :
                    files.filter(file -> file.toString().endsWith(".feature")).toList()) {
                addScenarios(feature, scripts);
            }
        }
        return scripts;
    }

    private static void addScenarios(Path feature, List<String> scripts) throws IOException {
        SCENARIO.matcher(Files.readString(feature))
                .results()
                .map(match -> match.group(1).strip())
                .filter(script -> !UNFIT.matcher(script).find())
                .forEach(scripts::add);
    }
}
