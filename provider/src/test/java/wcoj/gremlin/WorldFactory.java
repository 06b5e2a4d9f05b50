package wcoj.gremlin;

import io.cucumber.core.backend.ObjectFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.TestHelper;
import org.apache.tinkerpop.gremlin.features.StepDefinition;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoResourceAccess;

/** Gives Cucumber TinkerPop's step definitions over one {@link World}. */
abstract class WorldFactory implements ObjectFactory {
    private final World world;
    private StepDefinition steps;

    WorldFactory(World world) {
        this.world = world;
    }

    static String dataFile(GraphData data) {
        return dataFile(Path.of(data.location()).getFileName().toString().replace("-v3", ""));
    }

    /** Copies one of gremlin-test's graphs, which a scenario knows as, say, data/tinkerpop-modern.kryo. */
    static String dataFile(String path) {
        String name = Path.of(path).getFileName().toString();
        Class<?> beside = name.endsWith(".kryo")
                ? GryoResourceAccess.class
                : name.endsWith(".json") ? GraphSONResourceAccess.class : GraphMLResourceAccess.class;
        try {
            String resource = name.endsWith(".xml") ? name : name.replace(".", "-v3.");
            return TestHelper.generateTempFileFromResource(WorldFactory.class, beside, resource, "")
                    .getAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void start() {
        steps = new StepDefinition(world);
    }

    @Override
    public void stop() {
        steps = null;
    }

    @Override
    public boolean addClass(Class<?> glue) {
        return true;
    }

    @Override
    public <G> G getInstance(Class<G> glue) {
        return glue.cast(steps);
    }
}
