package wcoj.plugin;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;
import wcoj.core.graph.engine.SampleJoins;
import wcoj.mirror.Acceleration;
import wcoj.mirror.Mirrors;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.link.HostLinks;
import wcoj.procedures.call.SampleQueries;
import wcoj.procedures.plain.PlainQueries;
import wcoj.procedures.watch.Watches;

/** Starts the mirror and the watches of each database before its first commit, and stops them after its last. Found as a service. */
public final class MirrorExtension extends ExtensionFactory<MirrorExtension.Dependencies> {
    /** One for the process. The property is for the benchmark that shows what the warm-up saves. */
    private static final WarmUp WARM_UP = Boolean.getBoolean("wcoj.cold")
            ? WarmUp.NONE
            : new WarmUp(check -> {
                SampleQueries.plan(check);
                SampleJoins.run(check);
            });

    /** Neo4j implements this. */
    public interface Dependencies {
        GraphDatabaseService database();
    }

    public MirrorExtension() {
        super(ExtensionType.DATABASE, "wcoj");
    }

    @Override
    public Lifecycle newInstance(ExtensionContext context, Dependencies dependencies) {
        return new LifecycleAdapter() {
            @Override
            public void start() {
                Mirrors.start(dependencies.database(), WARM_UP);
                if (HostLinks.fault() == null) {
                    Watches.resume(dependencies.database());
                }
                Acceleration.start(dependencies.database(), PlainQueries::new);
            }

            @Override
            public void stop() {
                Acceleration.stop(dependencies.database());
                Mirrors.stop(dependencies.database());
            }
        };
    }
}
