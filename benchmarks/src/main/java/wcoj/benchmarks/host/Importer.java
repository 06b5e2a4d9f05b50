package wcoj.benchmarks.host;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjIntConsumer;
import org.neo4j.batchimport.api.Configuration;
import org.neo4j.batchimport.api.IndexConfig;
import org.neo4j.batchimport.api.InputIterable;
import org.neo4j.batchimport.api.InputIterator;
import org.neo4j.batchimport.api.Monitor;
import org.neo4j.batchimport.api.input.Collector;
import org.neo4j.batchimport.api.input.IdType;
import org.neo4j.batchimport.api.input.Input;
import org.neo4j.batchimport.api.input.InputChunk;
import org.neo4j.batchimport.api.input.InputEntityVisitor;
import org.neo4j.batchimport.api.input.ReadableGroups;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.internal.batchimport.DefaultAdditionalIds;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.io.fs.FileSystemAbstraction;
import org.neo4j.io.layout.Neo4jLayout;
import org.neo4j.io.pagecache.context.CursorContextFactory;
import org.neo4j.io.pagecache.tracing.PageCacheTracer;
import org.neo4j.kernel.impl.index.schema.IndexImporterFactoryImpl;
import org.neo4j.kernel.impl.scheduler.JobSchedulerFactory;
import org.neo4j.kernel.impl.transaction.log.files.TransactionLogInitializer;
import org.neo4j.logging.internal.NullLogService;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.scheduler.JobScheduler;
import org.neo4j.storageengine.api.StorageEngineFactory;
import wcoj.benchmarks.data.Graph;

/** Writes a graph with the importer of {@code neo4j-admin}, in the graph's order and with its positions as ids. */
final class Importer {
    private static final long LOG_BYTES = 1 << 20;

    private Importer() {}

    static void write(Graph graph, Path home) throws IOException {
        Config config = Config.newBuilder()
                .set(GraphDatabaseSettings.neo4j_home, home.toAbsolutePath())
                .build();
        Configuration withLookupIndexes = new Configuration() {
            @Override
            public IndexConfig indexConfig() {
                return IndexConfig.create().withLabelIndex().withRelationshipTypeIndex();
            }
        };
        try (FileSystemAbstraction files = new DefaultFileSystemAbstraction();
                JobScheduler scheduler = JobSchedulerFactory.createInitialisedScheduler()) {
            StorageEngineFactory.defaultStorageEngine()
                    .batchImporter(
                            Neo4jLayout.of(config).databaseLayout(GraphDatabaseSettings.DEFAULT_DATABASE_NAME),
                            files,
                            PageCacheTracer.NULL,
                            withLookupIndexes,
                            NullLogService.getInstance(),
                            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                            false,
                            DefaultAdditionalIds.EMPTY,
                            config,
                            Monitor.NO_MONITOR,
                            scheduler,
                            Collector.STRICT,
                            TransactionLogInitializer.getLogFilesInitializer(),
                            new IndexImporterFactoryImpl(),
                            EmptyMemoryTracker.INSTANCE,
                            CursorContextFactory.NULL_CONTEXT_FACTORY)
                    .doImport(input(graph));
        } catch (Exception failure) {
            throw new IOException("Could not import " + graph.name(), failure);
        }
        // Whatever the settings, the importer pads its all but empty log with a quarter of a gigabyte of zeros.
        Path log = home.resolve("data/transactions/neo4j/neostore.transaction.db.0");
        try (FileChannel channel = FileChannel.open(log, StandardOpenOption.WRITE)) {
            channel.truncate(LOG_BYTES);
        }
    }

    private static Input input(Graph graph) {
        int nodes = graph.nodes().size();
        int edges = graph.edges().size();
        return Input.input(
                inOrder(nodes, (visitor, i) -> {
                    Graph.Node node = graph.nodes().get(i);
                    visitor.id(i);
                    visitor.labels(node.labels().toArray(String[]::new));
                    node.properties().forEach(visitor::property);
                }),
                inOrder(edges, (visitor, i) -> {
                    Graph.Edge edge = graph.edges().get(i);
                    visitor.startId(edge.source());
                    visitor.endId(edge.target());
                    visitor.type(edge.type());
                    edge.properties().forEach(visitor::property);
                }),
                IdType.ACTUAL,
                Input.knownEstimates(nodes, edges, nodes, 0, 8L * nodes, 0, nodes),
                ReadableGroups.EMPTY);
    }

    /** Everything is one chunk, so that one thread reads it and the order holds. */
    private static InputIterable inOrder(int size, ObjIntConsumer<InputEntityVisitor> entity) {
        return () -> new InputIterator() {
            private final AtomicBoolean taken = new AtomicBoolean();

            @Override
            public InputChunk newChunk() {
                return new InputChunk() {
                    private int next;

                    @Override
                    public boolean next(InputEntityVisitor visitor) throws IOException {
                        if (next == size) {
                            return false;
                        }
                        entity.accept(visitor, next++);
                        visitor.endOfEntity();
                        return true;
                    }

                    @Override
                    public void close() {}
                };
            }

            @Override
            public boolean next(InputChunk chunk) {
                return !taken.getAndSet(true);
            }

            @Override
            public void close() {}
        };
    }
}
