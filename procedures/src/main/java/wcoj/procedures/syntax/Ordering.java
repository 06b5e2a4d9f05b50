package wcoj.procedures.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Constant;
import wcoj.procedures.syntax.Projection.Item;
import wcoj.procedures.syntax.Projection.SortKey;

/**
 * Says that of a pattern's matches only the first few by some key can reach the result.
 *
 * @param aliases the columns that the key may name in place of their expressions
 * @param keepsNulls whether a match whose key is null takes its place in Cypher's order, above all else
 * @param breaksTies whether further keys follow
 * @param counts add up to how many matches are wanted
 */
public record Ordering(
        Expression key,
        Map<String, Expression> aliases,
        boolean descending,
        boolean keepsNulls,
        boolean breaksTies,
        List<Constant> counts) {
    /** Null unless the projection has a row for each match, sorts them and has a limit. */
    public static @Nullable Ordering of(Projection projection, List<String> variables) {
        if (projection.distinct()
                || projection.mayAggregate()
                || projection.order().isEmpty()
                || !(projection.limit() instanceof Constant limit)
                || !(projection.skip() == null || projection.skip() instanceof Constant)) {
            return null;
        }
        Map<String, Expression> aliases = new HashMap<>();
        for (Item item : projection.items()) {
            if (!variables.contains(item.column())) {
                aliases.put(item.column(), item.expression());
            } else if (!item.expression().equals(new Expression.Variable(item.column()))) {
                return null;
            }
        }
        SortKey first = projection.order().get(0);
        return new Ordering(
                first.expression(),
                aliases,
                first.descending(),
                true,
                projection.order().size() > 1,
                projection.skip() instanceof Constant skip ? List.of(skip, limit) : List.of(limit));
    }

    /**
     * The best matches by a score that is a text of its own.
     *
     * @throws IllegalArgumentException if the text could reach out of the brackets that it is put in
     */
    public static Ordering ofScore(Source score, boolean descending, Constant count) {
        int depth = 0;
        for (Token token : score.tokens()) {
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
            if (depth < 0 || token.kind() == Token.Kind.DOUBTFUL || token.is(";")) {
                throw new IllegalArgumentException("The score must be one expression, but has "
                        + Source.quote(token.text()) + " at offset " + token.start());
            }
        }
        Tokens tokens = new Tokens(score, 0);
        Expression key;
        try {
            key = new ExpressionParser(tokens).expression();
        } catch (NotUnderstoodException e) {
            key = Expression.OPAQUE;
        }
        return new Ordering(
                tokens.atEnd() ? key : Expression.OPAQUE, Map.of(), descending, false, false, List.of(count));
    }
}
