package wcoj.procedures.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import wcoj.procedures.syntax.Token.Kind;

/** A caller's text within our limits, and what its tokens tell whether or not we can parse them. */
public final class Source {
    public static final int MAX_BYTES = 64 * 1024;
    private static final int MAX_DEPTH = 100;
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u+(\\p{XDigit}{4})");

    private final String text;
    private final List<Token> tokens;
    private final String freshPrefix;

    /** The first token after Neo4j's options, such as {@code EXPLAIN} or {@code CYPHER 5 runtime=slotted}. */
    private final int body;

    /** Throws {@link IllegalArgumentException} if the text is too long or too deeply nested. */
    public Source(String text) {
        this(withoutFinalSemicolon(text), unusedPrefix("anon", text) + "_");
        checkDepth();
    }

    private Source(String text, String freshPrefix) {
        this.text = text;
        this.tokens = Lexer.tokens(text);
        this.body = skipOptions();
        this.freshPrefix = freshPrefix;
    }

    /** The word, with a number after it if need be, so that no name in the text starts with it. */
    public static String unusedPrefix(String word, String text) {
        String decoded = decoded(text);
        String prefix = word;
        for (int attempt = 0; text.contains(prefix) || decoded.contains(prefix); attempt++) {
            prefix = word + attempt;
        }
        return prefix;
    }

    private static String decoded(String text) {
        return UNICODE_ESCAPE
                .matcher(text)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(Character.toString((char) Integer.parseInt(escape.group(1), 16))));
    }

    /** This text between two of ours. No name in {@code quoted}, a user's text in the suffix, counts as fresh. */
    public Source between(String prefix, String suffix, String quoted) {
        return new Source(prefix + text + suffix, unusedPrefix("anon", text + quoted) + "_");
    }

    /** Two semicolons stay, for Neo4j to refuse. */
    private static String withoutFinalSemicolon(String text) {
        if (text.length() > MAX_BYTES || text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException("The text is longer than the limit of 64 KiB");
        }
        List<Token> all = Lexer.tokens(text);
        int last = all.size() - 2;
        return last > 0 && all.get(last).is(";") && !all.get(last - 1).is(";")
                ? text.substring(0, all.get(last).start())
                : text;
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
        return (token(0).is("MATCH") && !token(1).is("=")) || (token(0).is("OPTIONAL") && token(1).is("MATCH"));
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

    /** Whether it has an option such as {@code runtime=slotted}. */
    public boolean setsOption() {
        return tokens.subList(0, body).stream().anyMatch(token -> token.is("="));
    }

    /** Whether it may have {@code CALL {...} IN TRANSACTIONS}. */
    public boolean mayStartTransactions() {
        return IntStream.range(0, tokens.size())
                .anyMatch(at -> token(at).is("TRANSACTIONS")
                        && (token(at - 1).is("CONCURRENT")
                                || (token(at - 1).is("IN") && token(at - 2).is("}"))));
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

    /** The names of the parameters, in order, up to the first doubtful token. From there on Neo4j runs the text. */
    public Set<String> parameters() {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < tokens.size() && isSure(i) && isSure(i + 1) && isSure(i + 2); i++) {
            boolean named = token(i + 1).isName() || token(i + 1).kind() == Kind.NUMBER;
            // $any(...) and $all(...) are dynamic labels.
            if (token(i).is("$") && named && !token(i + 2).is("(")) {
                names.add(token(i + 1).text());
            }
        }
        return names;
    }

    /** Whether Neo4j cuts the same token here. */
    private boolean isSure(int at) {
        return token(at).kind() != Kind.DOUBTFUL;
    }

    /** Whether it may end other transactions, which Neo4j counts as reading. */
    public boolean mayTerminateTransactions() {
        if (!IntStream.range(0, tokens.size()).allMatch(this::isSure)) {
            String words = decoded(text).toLowerCase(Locale.ROOT);
            return words.contains("terminate") && words.contains("transaction");
        }
        return IntStream.range(0, tokens.size())
                .anyMatch(at -> token(at).is("TERMINATE") && token(at + 1).isAny("TRANSACTION", "TRANSACTIONS"));
    }

    /** Throws {@link IllegalArgumentException} if the text could reach out of the brackets that it is put in. */
    public void checkEnclosed(String role) {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
            if (depth < 0 || token.kind() == Kind.DOUBTFUL || token.is(";")) {
                throw new IllegalArgumentException("The " + role + " must be one expression, but has "
                        + quote(token.text()) + " at offset " + token.start());
            }
        }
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
