package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Projection.Item;
import wcoj.procedures.syntax.Projection.SortKey;

/** Parses the opening {@code MATCH} clauses and, if it can, the projection after them. */
final class QueryParser {
    /** If anything else follows what we parsed, we have stopped in the middle of a clause. */
    private static final String[] CLAUSES =
            "RETURN WITH MATCH OPTIONAL UNWIND CALL LOAD ORDER SKIP OFFSET LIMIT FINISH FILTER LET".split(" ");

    /** Words before a bracket that surely aggregate nothing. Any other might: users can add such functions. */
    private static final String[] SCALAR_WORDS =
            ("AND OR XOR NOT IN CASE WHEN THEN ELSE WHERE WITH RETURN abs all any ceil"
                            + " coalesce date datetime duration elementId endNode exists floor head id keys labels last length nodes none"
                            + " properties range reduce relationships round size sqrt startNode tail toFloat toInteger toLower toString"
                            + " toUpper type")
                    .split(" ");

    private final Source source;
    private final Tokens tokens;
    private final ExpressionParser expressions;

    QueryParser(Source source, int start) {
        this.source = source;
        this.tokens = new Tokens(source, start);
        this.expressions = new ExpressionParser(tokens);
        for (Token token : source.tokens()) {
            if (token.kind() == Token.Kind.DOUBTFUL || token.is(";")) {
                throw tokens.unexpected(token);
            }
        }
    }

    Query pattern() {
        List<MatchClause> opening = new PatternParser(tokens, expressions).clauses();
        boolean plain = tokens.atEnd() && isUsual() && PlainText.isValid(opening, null);
        return new Query(opening, remainder(), null, plain);
    }

    Query query() {
        if (!source.withoutExecutionMode().equals(source.text())) {
            throw new NotUnderstoodException("EXPLAIN and PROFILE are Neo4j's");
        }
        if (!tokens.accept("MATCH")) {
            throw new NotUnderstoodException("the query does not open with MATCH");
        }
        List<MatchClause> opening = new PatternParser(tokens, expressions).clauses();
        int start = tokens.position();
        Remainder rest = remainder();
        tokens.moveTo(start);
        Projection projection;
        try {
            projection = projection();
        } catch (NotUnderstoodException e) {
            projection = null;
        }
        boolean plain = projection != null && source.body() == 0 && isUsual() && PlainText.isValid(opening, projection);
        return new Query(opening, rest, projection, plain);
    }

    private boolean isUsual() {
        return !tokens.sawUnusual()
                && source.text().chars().allMatch(c -> (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t');
    }

    private Projection projection() {
        boolean last = tokens.accept("RETURN");
        if (!last) {
            tokens.expect("WITH");
        }
        boolean distinct = tokens.accept("DISTINCT");
        int start = tokens.position();
        List<Item> items = tokens.accept("*") ? List.of() : items();
        boolean mayAggregate = mayAggregateFrom(start);
        List<SortKey> order = tokens.accept("ORDER", "BY") ? sortKeys() : List.of();
        Expression skip = tokens.accept("SKIP") || tokens.accept("OFFSET") ? expressions.expression() : null;
        Expression limit = tokens.accept("LIMIT") ? expressions.expression() : null;
        if (last && !tokens.atEnd()) {
            throw tokens.unexpected();
        }
        return new Projection(distinct, mayAggregate, items, order, skip, limit, last ? null : afterWith(items));
    }

    private boolean mayAggregateFrom(int start) {
        return IntStream.range(start, tokens.position())
                .anyMatch(at -> tokens.get(at).isName()
                        && tokens.get(at + 1).is("(")
                        && (!tokens.get(at).isAny(SCALAR_WORDS)
                                || tokens.get(at - 1).is(".")));
    }

    private List<Item> items() {
        List<Item> items = new ArrayList<>();
        do {
            Phrase phrase = expressions.phrase();
            String column = phrase.expression() instanceof Variable variable ? variable.name() : phrase.text();
            items.add(new Item(tokens.accept("AS") ? tokens.name() : column, phrase.expression()));
        } while (tokens.accept(","));
        return items;
    }

    private List<SortKey> sortKeys() {
        List<SortKey> keys = new ArrayList<>();
        do {
            Expression key = expressions.expression();
            boolean descending = tokens.peek().isAny("DESC", "DESCENDING");
            if (descending || tokens.peek().isAny("ASC", "ASCENDING")) {
                tokens.next();
            }
            keys.add(new SortKey(key, descending));
        } while (tokens.accept(","));
        return keys;
    }

    /** The {@code WHERE} of a {@code WITH} may repeat an item in place of its column, so we take only simple ones. */
    private Remainder afterWith(List<Item> items) {
        int start = tokens.position();
        if (tokens.accept("WHERE")) {
            Set<String> names = expressions.phrase().names();
            names.removeIf(name -> items.stream().anyMatch(item -> item.column().equals(name)));
            names.removeIf(name -> name.matches("(?i)AND|OR|NOT|IN|IS|NULL|TRUE|FALSE"));
            if (!names.isEmpty()) {
                throw tokens.unexpected();
            }
        }
        return remainderFrom(start);
    }

    private Remainder remainder() {
        return remainderFrom(tokens.position());
    }

    private Remainder remainderFrom(int start) {
        if (!tokens.atEnd() && !tokens.peek().isAny(CLAUSES)) {
            throw tokens.unexpected();
        }
        boolean hasStar = false;
        for (; !tokens.atEnd(); tokens.next()) {
            boolean ofCount = tokens.peek(-2).is("count") && tokens.peek(-1).is("(");
            hasStar |= tokens.peek().is("*")
                    && !ofCount
                    && tokens.peek(-1).isAny("RETURN", "WITH", "DISTINCT", "ALL", "(");
        }
        return new Remainder(tokens.textFrom(start), tokens.namesFrom(start), hasStar);
    }
}
