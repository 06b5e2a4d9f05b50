package wcoj.procedures.syntax;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import wcoj.procedures.syntax.Token.Kind;

/** The parsers' place in a source. */
final class Tokens {
    private static final int LONGEST_EXCERPT = 40;

    private final Source source;
    private int at;
    private int anonymous;
    private boolean unusual;

    Tokens(Source source, int at) {
        this.source = source;
        this.at = at;
    }

    int position() {
        return at;
    }

    void moveTo(int position) {
        at = position;
    }

    Token get(int position) {
        return source.token(position);
    }

    Token peek() {
        return get(at);
    }

    Token peek(int ahead) {
        return get(at + ahead);
    }

    Token next() {
        return get(at++);
    }

    boolean atEnd() {
        return peek().kind() == Kind.END;
    }

    /** Moves past these keywords or symbols if they all come next. */
    boolean accept(String... sequence) {
        for (int i = 0; i < sequence.length; i++) {
            if (!peek(i).is(sequence[i])) {
                return false;
            }
        }
        at += sequence.length;
        return true;
    }

    void expect(String keywordOrSymbol) {
        if (!accept(keywordOrSymbol)) {
            throw unexpected();
        }
    }

    String name() {
        if (!peek().isName()) {
            throw unexpected();
        }
        return next().text();
    }

    /** A name for a variable that the text leaves without one. */
    String anonymousName() {
        return source.freshName(Integer.toString(anonymous++));
    }

    /** The position after the bracket that closes the one that comes next. */
    int afterBrackets() {
        int position = at;
        int depth = 0;
        do {
            Token token = get(position++);
            if (token.kind() == Kind.END) {
                throw unexpected();
            }
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        } while (depth > 0);
        return position;
    }

    /** Parses what the next brackets hold, or moves past them if we do not understand it. */
    Expression inBrackets(Supplier<Expression> parser) {
        int end = afterBrackets();
        at++;
        Expression inside;
        try {
            inside = parser.get();
        } catch (NotUnderstoodException e) {
            inside = Expression.OPAQUE;
        }
        boolean whole = at == end - 1 && peek().closes();
        Expression result = whole ? inside : Expression.OPAQUE;
        at = end;
        return result;
    }

    /** The source from the token at {@code from} up to here. */
    String textFrom(int from) {
        return from >= at
                ? ""
                : source.text().substring(get(from).start(), get(at - 1).end());
    }

    /** The words from {@code from} up to here that could be variables. */
    Set<String> namesFrom(int from) {
        Set<String> names = new HashSet<>();
        for (int i = from; i < at; i++) {
            if (get(i).isName() && !get(i - 1).isAny(".", "$")) {
                names.add(get(i).text());
            }
        }
        return names;
    }

    Phrase phraseFrom(int from, Expression expression) {
        return new Phrase(expression, textFrom(from), namesFrom(from));
    }

    /** Notes a form whose validity hangs on rules that only Neo4j knows, and that the syntax tree does not show. */
    void markUnusual() {
        unusual = true;
    }

    boolean sawUnusual() {
        return unusual;
    }

    NotUnderstoodException unexpected() {
        return unexpected(peek());
    }

    NotUnderstoodException unexpected(Token token) {
        String text = source.text();
        if (token.kind() == Kind.END) {
            return new NotUnderstoodException("the text ends unexpectedly");
        }
        int end = Math.min(text.length(), token.start() + LONGEST_EXCERPT);
        String excerpt = text.substring(token.start(), end).replaceAll("\\s+", " ");
        return new NotUnderstoodException(
                "the index does not support \"" + excerpt + (end < text.length() ? "...\"" : "\""));
    }
}
