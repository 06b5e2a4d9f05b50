package wcoj.mirror;

import static org.neo4j.configuration.SettingConstraints.min;
import static org.neo4j.configuration.SettingConstraints.range;
import static org.neo4j.configuration.SettingValueParsers.BOOL;
import static org.neo4j.configuration.SettingValueParsers.BYTES;
import static org.neo4j.configuration.SettingValueParsers.INT;
import static org.neo4j.configuration.SettingValueParsers.STRING;
import static org.neo4j.configuration.SettingValueParsers.listOf;

import java.util.List;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.Description;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.configuration.SettingsDeclaration;
import org.neo4j.graphdb.config.Setting;

/** The lines that {@code neo4j.conf} may have. Neo4j finds this class as a service. */
public final class MirrorSettings implements SettingsDeclaration {
    @Description("The heap that the mirrors of all databases may take, with their builds and caches.")
    public static final Setting<Long> MAX_MEMORY = SettingImpl.newBuilder(
                    "server.wcoj.max_memory", BYTES, Runtime.getRuntime().maxMemory() / 4)
            .addConstraint(min(0L))
            .build();

    @Description("The worker threads that all joins share, and the default for one join.")
    public static final Setting<Integer> CONCURRENCY = SettingImpl.newBuilder(
                    "server.wcoj.concurrency", INT, Runtime.getRuntime().availableProcessors())
            .addConstraint(range(1, 4096))
            .build();

    @Description("The databases to mirror. All of them if the list is empty.")
    public static final Setting<List<String>> DATABASES = SettingImpl.newBuilder(
                    "server.wcoj.databases", listOf(STRING), List.of())
            .build();

    @Description("The relationship types to mirror. All of them if the list is empty.")
    public static final Setting<List<String>> RELATIONSHIP_TYPES = SettingImpl.newBuilder(
                    "server.wcoj.relationship_types", listOf(STRING), List.of())
            .build();

    @Description("The disk space for the changes of all watches of a database. The oldest go first.")
    public static final Setting<Long> WATCH_RETENTION = SettingImpl.newBuilder(
                    "server.wcoj.watch_retention", BYTES, 256L << 20)
            .addConstraint(min(0L))
            .build();

    @Description("Whether plain read queries run on the index when that helps. This rests on internals of Neo4j.")
    public static final Setting<Boolean> ACCELERATE =
            SettingImpl.newBuilder("server.wcoj.accelerate", BOOL, false).build();

    /** An embedded Neo4j that loads the jar only for its procedures has never heard of these settings. */
    static <T> T read(Config config, Setting<T> setting) {
        return config.getDeclaredSettings().containsKey(setting.name()) ? config.get(setting) : setting.defaultValue();
    }
}
