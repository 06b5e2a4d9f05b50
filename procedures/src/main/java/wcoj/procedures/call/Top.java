package wcoj.procedures.call;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.syntax.Source;

/**
 * What {@code wcoj.top} adds to a pattern: Cypher that scores, sorts and limits its rows, so that any score is right. If
 * the score can be bounded, few matches get that far.
 *
 * @param name of the score's column and of the parameter for k; neither the pattern nor the score has it
 */
public record Top(String score, boolean ascending, String name) {
    /** For validation only: {@code UNWIND} refuses an aggregate, which {@code WITH} would take for a grouping. */
    static final String BEFORE_SCORE = "\nUNWIND [(\n";

    /** The columns of {@code wcoj.top}. */
    public record Scored(MapValue row, AnyValue score) {}

    /** The arguments of a call, unchecked. Null stands for an empty map. */
    public record Request(
            @Nullable String pattern,
            @Nullable String score,
            @Nullable Long k,
            @Nullable Map<String, Object> parameters,
            @Nullable Map<String, Object> config) {
        /** Best first. The {@code version} is the option that selects the caller's version of Cypher, or empty. */
        public Cursor<Scored> rows(GraphDatabaseService database, Transaction transaction, String version) {
            if (pattern == null || score == null) {
                throw new IllegalArgumentException("The pattern and the score must not be null");
            }
            if (k == null || k < 0) {
                throw new IllegalArgumentException("k must be an integer of 0 or more, but is " + k);
            }
            Config checked = Config.of(Objects.requireNonNullElse(config, Map.of()));
            Top top = Top.of(pattern, score, checked.ascending());
            Map<String, Object> all = new HashMap<>(Objects.requireNonNullElse(parameters, Map.of()));
            all.put(top.name, Math.min(k, checked.limit()));
            return new Call(database, transaction, checked, Statement.ranked(pattern, version, top), all)
                    .rows()
                    .map(row -> new Scored(row.filter((key, value) -> !key.equals(top.name)), row.get(top.name)));
        }
    }

    private static Top of(String pattern, String score, boolean ascending) {
        Source source = new Source(score);
        source.checkEnclosed("score");
        return new Top(source.text(), ascending, Source.unusedPrefix("top", pattern + source.text()));
    }

    /** What follows {@link #BEFORE_SCORE} and the score. */
    String afterScore() {
        return "\n)] AS " + name + " RETURN *";
    }

    /** The clauses that follow the pattern. */
    String clauses() {
        return "\nWITH *, (\n" + score + "\n) AS " + name + " WHERE " + name + " IS NOT NULL RETURN * ORDER BY " + name
                + (ascending ? "" : " DESC") + " LIMIT $" + name;
    }
}
