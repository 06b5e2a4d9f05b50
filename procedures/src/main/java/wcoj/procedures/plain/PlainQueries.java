package wcoj.procedures.plain;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionType;
import wcoj.mirror.Acceleration;
import wcoj.mirror.hook.Accelerator;
import wcoj.mirror.hook.PlainQuery;
import wcoj.procedures.call.PlainCall;
import wcoj.procedures.call.PlainRoute;
import wcoj.procedures.syntax.Source;

/** The accelerator of one database. It remembers recent texts, so that one which Neo4j should run costs a look-up. */
public final class PlainQueries implements Accelerator {
    /** For tests on small graphs: the index runs whatever it can, whether or not that helps. */
    private final boolean eager = Boolean.getBoolean("wcoj.eager");

    private static final int CACHED_CHARACTERS = 1 << 22;

    /** What an entry takes beside its text, as characters. */
    private static final int ENTRY_CHARACTERS = 300;

    private static final int LONGEST_TEXT = Source.MAX_BYTES;

    final Costliest costliest = new Costliest(System::nanoTime);

    private final GraphDatabaseService database;
    private final Cache<String, KnownText> texts = newCache();
    private final Cache<String, Verdict> verdictsByShape = newCache();

    public PlainQueries(GraphDatabaseService database) {
        this.database = database;
    }

    /** The costliest first. Empty unless the database's plain queries are accelerated. */
    public static List<QueryCost> costs(GraphDatabaseService database) {
        return Acceleration.of(database) instanceof PlainQueries queries ? queries.costliest.list() : List.of();
    }

    @Override
    public Handler handlerOf(PlainQuery query) {
        String key = shortened(query.text());
        KnownText known = texts.getIfPresent(key);
        if (known == null) {
            known = texts.get(
                    key, absent -> Objects.requireNonNullElseGet(costliest.get(key), () -> screen(key, query)));
        }
        known.calls.increment();
        return known;
    }

    /** Parses nothing. */
    private KnownText screen(String key, PlainQuery query) {
        if (query.type().queryType() != QueryExecutionType.QueryType.READ_ONLY) {
            return new KnownText(this, key, "the query does more than read");
        }
        if (query.text().length() > LONGEST_TEXT) {
            return new KnownText(this, key, "the text is longer than the limit of 64 KiB");
        }
        Outline outline = Outline.of(key);
        if (outline.optsOut()) {
            return new KnownText(this, key, "the query has the comment wcoj: off");
        }
        return outline.mayHaveRelationship()
                ? new KnownText(this, key, verdictsByShape.get(outline.shape(), shape -> new Verdict()))
                : new KnownText(this, key, "the query matches no relationship");
    }

    boolean isEager() {
        return eager;
    }

    PlainRoute plan(PlainQuery query) {
        return PlainCall.plan(database, query, eager);
    }

    static String shortened(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    }

    private static <V> Cache<String, V> newCache() {
        return Caffeine.newBuilder()
                .maximumWeight(CACHED_CHARACTERS)
                .weigher((String text, V value) -> ENTRY_CHARACTERS + text.length())
                .executor(Runnable::run)
                .build();
    }
}
