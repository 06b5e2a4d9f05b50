package wcoj.procedures.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Ordering;
import wcoj.procedures.syntax.Source;

/**
 * What {@code wcoj.top} adds to a pattern: Cypher that scores, sorts and limits its rows. Neo4j always runs that, so any
 * score is right. If the score can be bounded, few matches get that far.
 *
 * @param name of the score's column and of the parameter for k; neither the pattern nor the score has it
 */
public record Top(String score, boolean ascending, String name) {
    /** {@code UNWIND} refuses an aggregate, which {@code WITH} would take for a grouping. */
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
            Statement plain = Statement.of(pattern, Form.MATCH, version);
            return new Invocation(database, transaction, checked, plain.rankedBy(top), all)
                    .rows()
                    .map(row -> new Scored(row.filter((key, value) -> !key.equals(top.name)), row.get(top.name)));
        }
    }

    private static Top of(String pattern, String score, boolean ascending) {
        String text = new Source(score).text();
        String name = "top";
        for (int attempt = 0; pattern.contains(name) || text.contains(name); attempt++) {
            name = "top" + attempt;
        }
        return new Top(text, ascending, name);
    }

    String afterScore() {
        return "\n)] AS " + name + " WITH * WHERE " + name + " IS NOT NULL RETURN * ORDER BY " + name
                + (ascending ? "" : " DESC") + " LIMIT $" + name;
    }

    /** Throws {@link IllegalArgumentException} unless the score is one expression. */
    Ordering ordering() {
        return Ordering.ofScore(new Source(score), !ascending, new Expression.Parameter(name));
    }
}
