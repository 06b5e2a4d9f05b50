package wcoj.procedures.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import wcoj.procedures.syntax.Token.Kind;

/** A caller's text within our limits, and what its tokens tell whether or not we can parse them. */
public final class Source {
    private static final int MAX_BYTES = 64 * 1024;
    private static final int MAX_DEPTH = 100;

    private final String text;
    private final List<Token> tokens;
    private final String freshPrefix;

    /** The first token after Neo4j's options, such as {@code EXPLAIN} or {@code CYPHER 5 runtime=slotted}. */
    private final int body;

    /** Throws {@link IllegalArgumentException} if the text is too long or too deeply nested. */
    public Source(String text) {
        if (text.length() > MAX_BYTES || text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException("The text is longer than the limit of 64 KiB");
        }
        List<Token> all = new ArrayList<>(Lexer.tokens(text));
        int end = text.length();
        if (all.size() > 1 && all.get(all.size() - 2).is(";")) {
            end = all.remove(all.size() - 2).start();
            all.set(all.size() - 1, new Token(Kind.END, "", end, end));
        }
        this.text = text.substring(0, end);
        this.tokens = all;
        checkDepth();
        this.body = skipOptions();
        String prefix = "anon_";
        for (int attempt = 0; text.contains(prefix); attempt++) {
            prefix = "anon" + attempt + "_";
        }
        this.freshPrefix = prefix;
    }

    /** A name as Cypher, whatever it holds. Names with a Unicode escape never get past the lexer. */
    public static String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    /** The text without a final semicolon. */
    public String text() {
        return text;
    }

    /** A name that the text does not use. */
    public String freshName(String suffix) {
        return freshPrefix + suffix;
    }

    public boolean isFreshName(String name) {
        return name.startsWith(freshPrefix);
    }

    public boolean startsWithMatch() {
        return token(0).is("MATCH") && !token(1).is("=");
    }

    /** Whether this is a whole query rather than a pattern. */
    public boolean isQuery() {
        if (token(0).isAny("CALL", "SHOW", "CREATE", "MERGE", "CYPHER", "EXPLAIN", "PROFILE")) {
            return !token(1).is("=");
        }
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            depth += token(i).opens() ? 1 : token(i).closes() ? -1 : 0;
            if (depth == 0 && token(i).isAny("RETURN", "FINISH") && mayBeKeyword(i)) {
                return true;
            }
        }
        return false;
    }

    /** The options before the query. */
    public String options() {
        return text.substring(0, token(body).start());
    }

    public boolean namesVersion() {
        return tokens.subList(0, body).stream().anyMatch(token -> token.kind() == Kind.NUMBER);
    }

    /** The text with spaces in place of {@code EXPLAIN} and {@code PROFILE}, so that all else stays in its place. */
    public String withoutExecutionMode() {
        StringBuilder blanked = new StringBuilder(text);
        for (Token token : tokens.subList(0, body)) {
            if (token.isAny("EXPLAIN", "PROFILE")) {
                blanked.replace(token.start(), token.end(), " ".repeat(token.end() - token.start()));
            }
        }
        return blanked.toString();
    }

    /** The names of the parameters, in order of appearance. */
    public Set<String> parameters() {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            boolean named = token(i + 1).isName() || token(i + 1).kind() == Kind.NUMBER;
            // $any(...) and $all(...) are dynamic labels.
            if (token(i).is("$") && named && !token(i + 2).is("(")) {
                names.add(token(i + 1).text());
            }
        }
        return names;
    }

    List<Token> tokens() {
        return tokens;
    }

    int body() {
        return body;
    }

    /** The token at the index, or the last for any index outside. */
    Token token(int index) {
        return tokens.get(index >= 0 && index < tokens.size() ? index : tokens.size() - 1);
    }

    private int skipOptions() {
        int at = 0;
        while (token(at).isAny("CYPHER", "EXPLAIN", "PROFILE") && !token(at + 1).is("=")) {
            if (token(at++).is("CYPHER")) {
                at += token(at).kind() == Kind.NUMBER ? 1 : 0;
                while (token(at).isName() && token(at + 1).is("=")) {
                    at += 3;
                }
            }
        }
        return Math.min(at, tokens.size() - 1);
    }

    /** Brackets, {@code CASE} and prefix operators all make a parser descend, Neo4j's as well as ours. */
    private void checkDepth() {
        Deque<Token> open = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = token(i);
            if (token.opens() || token.isAny("!", "-", "+") || (token.isAny("NOT", "CASE") && mayBeKeyword(i))) {
                open.push(token);
            } else {
                if (token.closes()) {
                    while (!open.isEmpty() && !open.peek().opens()) {
                        open.pop();
                    }
                    open.poll();
                } else if (token.is("END")
                        && mayBeKeyword(i)
                        && !open.isEmpty()
                        && open.peek().is("CASE")) {
                    open.pop();
                }
                while (!open.isEmpty() && open.peek().isAny("!", "-", "+", "NOT")) {
                    open.pop();
                }
            }
            if (open.size() > MAX_DEPTH) {
                throw new IllegalArgumentException("The text is nested deeper than the limit of " + MAX_DEPTH);
            }
        }
    }

    private boolean mayBeKeyword(int index) {
        return !token(index - 1).isAny(".", "$", "AS") && !token(index + 1).isAny(".", ":", "=");
    }
}
