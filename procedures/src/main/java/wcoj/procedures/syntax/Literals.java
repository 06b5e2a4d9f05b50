package wcoj.procedures.syntax;

import java.util.List;
import java.util.regex.Pattern;
import org.neo4j.values.storable.Values;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Template;

/** Decodes the usual numbers and strings. Any other is a constant for Neo4j to decode. */
final class Literals {
    private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9][0-9]{0,17})");
    private static final Pattern FLOAT = Pattern.compile("-?(0|[1-9][0-9]{0,29})(\\.[0-9]+)?([eE]-?[0-9]{1,2})?");
    private static final String ESCAPES = "\\'\"nt";
    private static final String ESCAPED = "\\'\"\n\t";

    private Literals() {}

    static Expression number(String text) {
        if (INTEGER.matcher(text).matches()) {
            return new Literal(Values.longValue(Long.parseLong(text)), text);
        }
        return FLOAT.matcher(text).matches() && !text.matches("-?[0-9]+")
                ? new Literal(Values.doubleValue(Double.parseDouble(text)), text)
                : leftToHost(text);
    }

    /** The value holds UTF-8 as Neo4j's own literals do, which decides how it sorts beside a surrogate pair. */
    static Expression string(String quoted) {
        StringBuilder value = new StringBuilder();
        for (int at = 1; at < quoted.length() - 1; at++) {
            char next = quoted.charAt(at);
            if (next == '\\') {
                int escape = ESCAPES.indexOf(quoted.charAt(++at));
                if (escape < 0 || quoted.contains("\\u")) {
                    return leftToHost(quoted);
                }
                next = ESCAPED.charAt(escape);
            }
            value.append(next);
        }
        return new Literal(Values.of(value.toString()), quoted);
    }

    static Expression leftToHost(String text) {
        return new Template(List.of(text), List.of(), false);
    }
}
