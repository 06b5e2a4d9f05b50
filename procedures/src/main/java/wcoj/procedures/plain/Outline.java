package wcoj.procedures.plain;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one quick pass tells of a text.
 *
 * @param shape the text without spaces, comments, most literals and the names of variables: {@code MATCH (a {id:
 *     7})-[*2]->(b)} has the shape {@code MATCH(#0{id:?})-[*2]->(#1)}. Texts of one shape tend to cost the same; nothing
 *     else rests on it
 * @param optsOut whether it has the comment {@code wcoj: off}
 */
record Outline(String shape, boolean optsOut) {
    private static final Pattern OPT_OUT = Pattern.compile("\\s*wcoj:\\s*off\\b", Pattern.CASE_INSENSITIVE);

    /** A number after one of these is data. Elsewhere it may be a length or a limit. */
    private static final String BEFORE_DATA = ":=<>[(,";

    static Outline of(String text) {
        StringBuilder shape = new StringBuilder(text.length());
        Map<String, Integer> variables = new HashMap<>();
        boolean optsOut = false;
        int at = 0;
        while (at < text.length()) {
            char first = text.charAt(at);
            int end = at + 1;
            if (first == '/' && (text.startsWith("//", at) || text.startsWith("/*", at))) {
                end = after(text, text.charAt(at + 1) == '/' ? "\n" : "*/", at + 2);
                optsOut |= OPT_OUT.matcher(text).region(at + 2, end).lookingAt();
            } else if (first == '`') {
                end = after(text, "`", end);
                shape.append(text, at, end);
            } else if (first == '\'' || first == '"') {
                end = afterString(text, at);
                shape.append('?');
            } else if (Character.isLetter(first)) {
                while (end < text.length() && Character.isUnicodeIdentifierPart(text.charAt(end))) {
                    end++;
                }
                appendWord(text.substring(at, end), variables, shape);
            } else if (Character.isDigit(first) && endsWithAny(shape, BEFORE_DATA)) {
                while (end < text.length() && (Character.isDigit(text.charAt(end)) || text.charAt(end) == '.')) {
                    end++;
                }
                shape.append('?');
            } else if (!Character.isWhitespace(first)) {
                shape.append(first);
            }
            at = end;
        }
        return new Outline(shape.toString(), optsOut);
    }

    boolean mayHaveRelationship() {
        return shape.contains(")-") || shape.contains(")<-");
    }

    /** A word counts as a variable from where it follows an opening bracket or {@code AS}. */
    private static void appendWord(String word, Map<String, Integer> variables, StringBuilder shape) {
        if (endsWithAny(shape, "([") || shape.indexOf("AS", shape.length() - 2) >= 0) {
            variables.putIfAbsent(word, variables.size());
        }
        Integer number = endsWithAny(shape, ".:$") ? null : variables.get(word);
        shape.append(number == null ? word : "#" + number);
    }

    private static boolean endsWithAny(StringBuilder shape, String characters) {
        return !shape.isEmpty() && characters.indexOf(shape.charAt(shape.length() - 1)) >= 0;
    }

    private static int after(String text, String closing, int from) {
        int found = text.indexOf(closing, from);
        return found < 0 ? text.length() : found + closing.length();
    }

    private static int afterString(String text, int start) {
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }
}
