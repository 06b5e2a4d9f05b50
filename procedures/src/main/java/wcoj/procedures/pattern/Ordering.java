package wcoj.procedures.pattern;

import java.util.List;
import wcoj.procedures.syntax.Expression;

/**
 * Says that of a pattern's matches only the first few by some key can reach the result.
 *
 * @param keepsNulls whether a match whose key is null takes its place in Cypher's order, above all else
 * @param breaksTies whether further keys follow
 * @param counts constants that add up to how many matches are wanted
 */
public record Ordering(
        Expression key, boolean descending, boolean keepsNulls, boolean breaksTies, List<Expression> counts) {}
