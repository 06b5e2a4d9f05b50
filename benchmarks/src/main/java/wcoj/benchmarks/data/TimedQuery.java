package wcoj.benchmarks.data;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wcoj.benchmarks.data.Stage.Statement;

/**
 * A query of a {@link QueryFile}, with what may differ between two right answers to it.
 *
 * @param order the columns that must come in the same order
 * @param bag the columns whose lists may be in any order
 * @param free the columns that may hold anything
 * @param config the keys of {@code wcoj.run}'s config that are true
 */
public record TimedQuery(
        String name,
        Statement statement,
        List<String> order,
        List<String> bag,
        List<String> free,
        List<String> config) {
    private static final Pattern LIMIT = Pattern.compile("(?i)\\bLIMIT\\s+(\\d+)$");
    private static final Pattern ORDER_BY = Pattern.compile("(?is)\\bORDER\\s+BY\\b(?!.*\\bRETURN\\b)");

    private static final Pattern PICKS_A_PATH = Pattern.compile("(?i)\\bshortestPath\\(|\\bANY\\s+SHORTEST\\b");

    /** What comes before a slash in its name, with the slash; or nothing. */
    public String prefix() {
        return name.substring(0, name.indexOf('/') + 1);
    }

    /** Whether Cypher may give any one of the shortest paths between two nodes. */
    boolean picksAPath() {
        return PICKS_A_PATH.matcher(statement.text()).find();
    }

    /** The number after the {@code LIMIT} that ends the query. */
    OptionalLong limit() {
        Matcher limit = LIMIT.matcher(statement.text());
        return limit.find() ? OptionalLong.of(Long.parseLong(limit.group(1))) : OptionalLong.empty();
    }

    /** Whether the last {@code RETURN} has an {@code ORDER BY}. */
    boolean isSorted() {
        return ORDER_BY.matcher(statement.text()).find();
    }
}
