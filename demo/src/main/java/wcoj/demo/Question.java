package wcoj.demo;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's Cypher: a pattern, or a whole query. Only its outline is read here; errors are for Neo4j to report. */
record Question(String text) {
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(?s)'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*`|//[^\\n]*|/\\*.*?\\*/");
    private static final Pattern RETURN = Pattern.compile("(?i)(?<![.:$])\\bRETURN\\b(?!\\s*=)");
    private static final Pattern END_OF_PATHS = Pattern.compile("(?i)\\b(WHERE|WITH|UNWIND|CALL)\\b");
    private static final Pattern UNNAMED_PATH = Pattern.compile("(?i)(^|,|\\bMATCH)\\s*(?=\\()");
    /** Ties at a limit, the order of a list, rounding in a sum, one of several shortest paths, chance and the clock. */
    private static final Pattern CHOICE = Pattern.compile(
            "(?i)\\b(LIMIT|SKIP|OFFSET|SHORTEST|ANY(?!\\s*\\(\\s*\\w+\\s+IN\\b))\\b"
                    + "|\\b(collect|sum|avg|stDevP?|shortestPath|rand|randomUUID|timestamp)\\s*\\(|\\bCOLLECT\\s*\\{|time\\(\\)");

    /** Whether it has a RETURN that is not a subquery's. */
    boolean isQuery() {
        return RETURN.matcher(outline()).find();
    }

    /** Whether Cypher allows more than one answer. */
    boolean leavesAChoice() {
        return CHOICE.matcher(code()).find();
    }

    /** Whether it reads a property, as in {@code r.key} or <code>{key: 1}</code>. */
    boolean reads(String key) {
        String name = Pattern.quote(key);
        return Pattern.compile("(?U)\\.\\s*" + name + "\\b|[{,]\\s*" + name + "\\s*:")
                        .matcher(code())
                        .find()
                || Pattern.compile("`" + name + "`|\\[\\s*['\"]" + name + "['\"]\\s*]")
                        .matcher(text)
                        .find();
    }

    /** A pattern with a name for each path, so that its rows hold all relationships: {@code `path 0` = (a)-->(a)}. */
    String withNamedPaths() {
        String outline = outline();
        Matcher end = END_OF_PATHS.matcher(outline);
        Matcher unnamed = UNNAMED_PATH.matcher(outline).region(0, end.find() ? end.start() : outline.length());
        StringBuilder named = new StringBuilder();
        int copied = 0;
        while (unnamed.find()) {
            named.append(text, copied, unnamed.end())
                    .append(" `path ")
                    .append(unnamed.end())
                    .append("` = ");
            copied = unnamed.end();
        }
        return named.append(text, copied, text.length()).toString();
    }

    /** The text with spaces for its strings, quoted names and comments. */
    private String code() {
        return STRING_OR_COMMENT
                .matcher(text)
                .replaceAll(found -> " ".repeat(found.group().length()));
    }

    /** The code with spaces for all that is in brackets. */
    private String outline() {
        char[] outline = code().toCharArray();
        int depth = 0;
        for (int i = 0; i < outline.length; i++) {
            char c = outline[i];
            depth -= ")]}".indexOf(c) >= 0 ? 1 : 0;
            outline[i] = depth > 0 ? ' ' : c;
            depth += "([{".indexOf(c) >= 0 ? 1 : 0;
        }
        return new String(outline);
    }
}
