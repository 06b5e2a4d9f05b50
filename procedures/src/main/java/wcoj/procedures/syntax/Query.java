package wcoj.procedures.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query that opens with {@code MATCH}, or a pattern.
 *
 * @param rest all that follows the opening clauses; empty for most patterns
 * @param projection the first clause of {@code rest}, if it is one that we could parse
 * @param surelyValid whether it is so plain that Neo4j need not be asked
 */
public record Query(
        List<MatchClause> opening, Remainder rest, @Nullable Projection projection, boolean surelyValid) {
    /** Throws {@link NotUnderstoodException}. */
    public static Query ofPattern(Source source) {
        return new QueryParser(source, source.startsWithMatch() ? 1 : 0).pattern();
    }

    /** Throws {@link NotUnderstoodException}. */
    public static Query of(Source source) {
        return new QueryParser(source, source.body()).query();
    }
}
