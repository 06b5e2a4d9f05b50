package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import wcoj.procedures.syntax.Token.Kind;

/**
 * Cuts any text into tokens, in one pass and without failing.
 *
 * <p>Neo4j replaces Unicode escapes before it looks for tokens, so one can close a string, a name or a comment.
 * Wherever that could happen, the token is {@link Kind#DOUBTFUL}.
 */
final class Lexer {
    private static final List<String> PAIRS = List.of("<=", ">=", "<>", "=~", "..", "::", "||");
    private static final String SINGLES = "()[]{}<>=+-*/%^.,:;|&!$";
    private static final String UNICODE_ESCAPE = "\\u";
    private static final Pattern ESCAPED_DELIMITER = Pattern.compile("\\\\u00(22|27|5[cC])");

    private static final Pattern BEFORE_STRINGS =
            Pattern.compile("(?i)AND|OR|IN|WITH|CONTAINS|WHEN|THEN|ELSE|WHERE|RETURN");

    private final String source;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(String source) {
        this.source = source;
    }

    /** The tokens without spaces and comments. The last is {@link Kind#END}. */
    static List<Token> tokens(String source) {
        Lexer lexer = new Lexer(source);
        while (lexer.at < source.length()) {
            lexer.read();
        }
        lexer.add(Kind.END, source.length());
        return lexer.tokens;
    }

    private void read() {
        int start = at;
        int first = source.codePointAt(at);
        if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
            at++;
        } else if (source.startsWith("//", at) || source.startsWith("/*", at)) {
            comment(start);
        } else if (first == '\'' || first == '"') {
            string(start);
        } else if (first == '`') {
            quotedName(start);
        } else if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
            number(start);
        } else if (first == '_' || Character.isUnicodeIdentifierStart(first)) {
            at += Character.charCount(first);
            skipWord();
            // Cypher 5 lets a dollar continue a name, and Cypher 25 does not.
            add(charAt(at) == '$' || isStringPrefix(start) ? Kind.DOUBTFUL : Kind.WORD, start);
        } else if (PAIRS.stream().anyMatch(pair -> source.startsWith(pair, start))) {
            at += 2;
            add(Kind.SYMBOL, start);
        } else {
            at += Character.charCount(first);
            add(SINGLES.indexOf(first) >= 0 ? Kind.SYMBOL : Kind.DOUBTFUL, start);
        }
    }

    /** Whether the word that ends here may change how a string is read, as in {@code s"{a.x}"}. */
    private boolean isStringPrefix(int start) {
        return (charAt(at) == '\'' || charAt(at) == '"')
                && !BEFORE_STRINGS.matcher(source.substring(start, at)).matches();
    }

    private void comment(int start) {
        boolean closed = true;
        if (charAt(at + 1) == '/') {
            while (at < source.length() && charAt(at) != '\n' && charAt(at) != '\r') {
                at++;
            }
        } else {
            int close = source.indexOf("*/", at + 2);
            closed = close >= 0;
            at = closed ? close + 2 : source.length();
        }
        if (!closed || source.substring(start, at).contains(UNICODE_ESCAPE)) {
            add(Kind.DOUBTFUL, start);
        }
    }

    private void string(int start) {
        char quote = source.charAt(at++);
        while (at < source.length() && charAt(at) != quote) {
            at += charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= source.length()) {
            at = source.length();
            add(Kind.DOUBTFUL, start);
            return;
        }
        String text = source.substring(start + 1, at++);
        tokens.add(new Token(ESCAPED_DELIMITER.matcher(text).find() ? Kind.DOUBTFUL : Kind.STRING, text, start, at));
    }

    private void quotedName(int start) {
        do {
            int close = source.indexOf('`', at + 1);
            if (close < 0) {
                at = source.length();
                add(Kind.DOUBTFUL, start);
                return;
            }
            at = close + 1;
        } while (charAt(at) == '`');
        String name = source.substring(start + 1, at - 1).replace("``", "`");
        boolean doubtful = name.isEmpty() || name.contains(UNICODE_ESCAPE);
        tokens.add(new Token(doubtful ? Kind.DOUBTFUL : Kind.QUOTED_NAME, name, start, at));
    }

    private void number(int start) {
        skipWord();
        if (charAt(at) == '.' && isDigit(at + 1)) {
            at++;
            skipWord();
        }
        boolean exponent = Character.toLowerCase(charAt(at - 1)) == 'e';
        if (exponent && (charAt(at) == '-' || charAt(at) == '+') && isDigit(at + 1)) {
            at++;
            skipWord();
        }
        add(Kind.NUMBER, start);
    }

    private void skipWord() {
        while (at < source.length()) {
            int next = source.codePointAt(at);
            if (!Character.isUnicodeIdentifierPart(next) || Character.isIdentifierIgnorable(next)) {
                return;
            }
            at += Character.charCount(next);
        }
    }

    private boolean isDigit(int index) {
        return charAt(index) >= '0' && charAt(index) <= '9';
    }

    private char charAt(int index) {
        return index < source.length() ? source.charAt(index) : 0;
    }

    private void add(Kind kind, int start) {
        tokens.add(new Token(kind, source.substring(start, at), start, at));
    }
}
