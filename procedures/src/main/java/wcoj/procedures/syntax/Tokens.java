package wcoj.procedures.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import wcoj.procedures.syntax.Token.Kind;

/** The parsers' place in a source. */
final class Tokens {
    private static final int LONGEST_EXCERPT = 40;

    /** Cypher allows these as variables, and then has rules of its own for which is meant. */
    private static final Set<String> AMBIGUOUS =
            Set.of("WHERE", "IS", "NOT", "NULL", "TRUE", "FALSE", "NAN", "INF", "INFINITY", "CASE", "DISTINCT", "ALL");

    private final Source source;

    /** The positions at which the parser passed over something that it does not know. */
    private final BitSet unknown = new BitSet();

    private int at;
    private int anonymous;
    private boolean unusual;
    private boolean barEndsCondition;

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

    void moveToEnd() {
        at = source.tokens().size() - 1;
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

    /** The name of a variable that is being declared. */
    String variable() {
        if (peek().kind() == Kind.WORD && isAmbiguous(peek().text())) {
            throw unexpected();
        }
        if (isAmbiguous(peek().text()) && source.tokens().stream().anyMatch(token -> token.is(peek().text()))) {
            throw unexpected();
        }
        return name();
    }

    private static boolean isAmbiguous(String name) {
        return AMBIGUOUS.contains(name.toUpperCase(Locale.ROOT));
    }

    /** A name for a variable that the text leaves without one. */
    String anonymousName() {
        return source.freshName(Integer.toString(anonymous++));
    }

    <T> List<T> commaSeparated(Supplier<T> element) {
        List<T> elements = new ArrayList<>();
        do {
            elements.add(element.get());
        } while (accept(","));
        return elements;
    }

    /** The position after the bracket that closes the one at {@code opening}. */
    int afterBrackets(int opening) {
        Deque<Token> open = new ArrayDeque<>();
        int position = opening;
        do {
            Token token = get(position++);
            if (token.opens()) {
                open.push(token);
            } else if (token.kind() == Kind.END
                    || token.kind() == Kind.DOUBTFUL
                    || open.isEmpty()
                    || (token.closes() && !token.closes(open.pop()))) {
                throw unexpected(token);
            }
        } while (!open.isEmpty());
        return position;
    }

    /** Whether the parenthesis at this position opens a node that a relationship follows. */
    boolean startsPattern(int position) {
        return get(position).is("(") && Verbatim.startsArrow(source, afterBrackets(position));
    }

    /**
     * Parses a form that starts at {@code from} and ends with the brackets that come next. The parser starts inside
     * them, and must stop before the closing one. If it cannot, the whole form is opaque.
     */
    Expression inBrackets(int from, Supplier<Expression> parser) {
        int end = afterBrackets(at++);
        boolean outer = barEndsCondition;
        barEndsCondition = false;
        try {
            Expression inside = parser.get();
            if (at == end - 1) {
                at = end;
                return inside;
            }
        } catch (UnknownSyntaxException e) {
            unknown.set(from);
        } finally {
            barEndsCondition = outer;
        }
        unknown.set(from);
        at = end;
        return Expression.Opaque.of(verbatim(from, end));
    }

    /** From here up to the closing bracket, a {@code |} may end a comprehension's condition. */
    void expectBar() {
        barEndsCondition = true;
    }

    boolean barEndsCondition() {
        return barEndsCondition;
    }

    void markUnknown(int position) {
        unknown.set(position);
    }

    Verbatim verbatim(int from, int to) {
        return Verbatim.of(
                source, from, to, unknown.get(from, Math.max(from, to)).isEmpty());
    }

    /** The source between two offsets. */
    String text(int start, int end) {
        return source.text().substring(start, end);
    }

    /** Notes a form whose validity hangs on rules that only Neo4j knows, and that the syntax tree does not show. */
    void markUnusual() {
        unusual = true;
    }

    boolean sawUnusual() {
        return unusual;
    }

    UnknownSyntaxException unexpected() {
        return unexpected(peek());
    }

    UnknownSyntaxException unexpected(Token token) {
        return new UnknownSyntaxException(token.kind() == Kind.END ? "the text ends unexpectedly" : unsupported(token));
    }

    /** A reason that quotes the text from this token on. */
    String unsupported(Token token) {
        String text = source.text();
        int end = Math.min(text.length(), token.start() + LONGEST_EXCERPT);
        String excerpt = text.substring(token.start(), end).replaceAll("\\s+", " ");
        return "the index does not support \"" + excerpt + (end < text.length() ? "...\"" : "\"");
    }
}
