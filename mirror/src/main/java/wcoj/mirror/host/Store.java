package wcoj.mirror.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.LoginContext;
import org.neo4j.io.pagecache.PageCacheOpenOptions;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.io.pagecache.context.TransactionIdSnapshot;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.api.StorageEngine;
import org.neo4j.storageengine.api.StorageReader;
import org.neo4j.storageengine.api.StoreId;
import org.neo4j.storageengine.api.StoreIdProvider;
import org.neo4j.storageengine.api.TransactionId;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.token.TokenHolders;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.ElementIdMapper;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.IndexFile;

/**
 * The database that is mirrored. A commit gets its id and is <em>committed</em> to the log, is then written to the
 * store and <em>closed</em>, is reported to the mirror, and only then frees its locks and returns.
 */
public final class Store {
    /** Our scans are exempt from {@code db.transaction.timeout}, which is meant for queries. */
    private static final long SCAN_TIMEOUT_DAYS = 365;

    public final Tokens labels;
    public final Tokens types;
    public final Tokens keys;
    public final MirroredTypes mirroredTypes;

    private final GraphDatabaseAPI database;
    private final TransactionIdStore transactions;
    private final StoreId storeId;
    private final StorageEngine engine;
    private final KernelTransactions local;
    private final GlobalProcedures procedures;
    private final ElementIdMapper elementIds;

    public Store(GraphDatabaseAPI database, List<String> typeNames) {
        this.database = database;
        DependencyResolver dependencies = database.getDependencyResolver();
        transactions = dependencies.resolveDependency(TransactionIdStore.class);
        storeId = dependencies.resolveDependency(StoreIdProvider.class).getStoreId();
        engine = dependencies.resolveDependency(StorageEngine.class);
        local = dependencies.resolveDependency(KernelTransactions.class);
        procedures = dependencies.resolveDependency(GlobalProcedures.class);
        elementIds = dependencies.resolveDependency(Database.class).getElementIdMapper();
        TokenHolders tokens = dependencies.resolveDependency(TokenHolders.class);
        labels = new Tokens(tokens.labelTokens());
        types = new Tokens(tokens.relationshipTypeTokens());
        keys = new Tokens(tokens.propertyKeyTokens());
        mirroredTypes = new MirroredTypes(typeNames, types);
    }

    public String name() {
        return database.databaseName();
    }

    /** Outside the database's own folder, so that dumps and backups do not carry it. */
    public Path file() {
        Path data = database.databaseLayout().getNeo4jLayout().dataDirectory();
        return data.resolve("wcoj").resolve(name() + ".mirror");
    }

    /** Needs no transaction. */
    public String elementId(Entity entity, long id) {
        return entity == Entity.NODE ? elementIds.nodeElementId(id) : elementIds.relationshipElementId(id);
    }

    public boolean isAvailable() {
        return database.isAvailable(0);
    }

    /** Whether a transaction reads the store as it was when the transaction began. */
    public boolean isMultiversion() {
        return engine.getOpenOptions().contains(PageCacheOpenOptions.MULTI_VERSIONED);
    }

    /** Whether a transaction of this server is ending. One that commits counts until the commit has been reported. */
    public boolean hasClosingTransaction() {
        return local.haveClosingTransaction();
    }

    /** The ids of the procedures that are marked {@code @Admin}. */
    int[] adminProcedures() {
        return procedures.getCurrentView().getAdminProcedureIds();
    }

    /** No later commit has touched the store yet. */
    public long lastCommitted() {
        return transactions.getLastCommittedTransactionId();
    }

    /** No later commit has returned to its client yet. */
    public long highestClosed() {
        return transactions.getHighestEverClosedTransaction().id();
    }

    /** This commit and all before it are in the store, whole. */
    public long gapFreeClosed() {
        TransactionIdSnapshot closed = transactions.getClosedTransactionSnapshot();
        long gapFree = closed.highestEverSeen();
        for (long open : closed.notVisibleTransactions()) {
            gapFree = Math.min(gapFree, open - 1);
        }
        return gapFree;
    }

    /** Names the data as of the last commit. */
    public Identity identity() {
        TransactionId last = transactions.getLastCommittedTransaction();
        String store = storeId.getCreationTime() + " " + storeId.getRandom();
        // The id alone would match a restored backup that has since taken another course.
        String contents = last.id() + " " + last.checksum() + " " + mirroredTypes.fingerprint();
        return new Identity(last.id(), new IndexFile.Identity(store.getBytes(UTF_8), contents.getBytes(UTF_8)));
    }

    /** The store's own counts as of this commit, or null if others overlap the reading. Needs no transaction. */
    public @Nullable Counts countsAt(long transaction) {
        if (gapFreeClosed() != transaction) {
            return null;
        }
        try (StorageReader reader = engine.newReader()) {
            int any = TokenConstants.ANY_LABEL;
            Counts counts = Counts.of(
                    reader.countsForNode(any, CursorContext.NULL_CONTEXT),
                    labels.ids(),
                    label -> reader.countsForNode(label, CursorContext.NULL_CONTEXT),
                    Arrays.stream(types.ids()).filter(mirroredTypes.filter()).toArray(),
                    type -> reader.countsForRelationship(any, type, any, CursorContext.NULL_CONTEXT));
            return lastCommitted() == transaction ? counts : null;
        }
    }

    /** From the store's own counts, without a scan. */
    public Estimate estimate(long budgetBytes) {
        try (Scan scan = scan(() -> {})) {
            long[] counts = Arrays.stream(types.ids())
                    .filter(mirroredTypes.filter())
                    .mapToLong(scan::relationshipCount)
                    .toArray();
            long nodes = scan.nodeCount();
            long relationships = Arrays.stream(counts).sum();
            return new Estimate(
                    nodes,
                    relationships,
                    GraphIndex.estimateBuildBytes(nodes, relationships, counts.length),
                    GraphIndex.estimateBytes(nodes, relationships, counts.length),
                    budgetBytes);
        }
    }

    /** Reads committed data with full rights, whoever asks. */
    public Scan scan(Runnable check) {
        InternalTransaction transaction = database.beginTransaction(
                KernelTransaction.Type.EXPLICIT,
                LoginContext.AUTH_DISABLED,
                ClientConnectionInfo.EMBEDDED_CONNECTION,
                SCAN_TIMEOUT_DAYS,
                TimeUnit.DAYS);
        try {
            return new Scan(transaction, mirroredTypes, () -> {
                // Neo4j waits for open transactions before it stops.
                if (!isAvailable()) {
                    throw new IllegalStateException("The database is stopping");
                }
                check.run();
            });
        } catch (RuntimeException | Error e) {
            transaction.close();
            throw e;
        }
    }

    /** What a saved mirror must match. */
    public record Identity(long transaction, IndexFile.Identity saved) {}
}
