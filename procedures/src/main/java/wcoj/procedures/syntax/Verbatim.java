package wcoj.procedures.syntax;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A piece of the caller's text that Neo4j may get as it is, and what its tokens tell about it.
 *
 * @param names every variable that the text names, and other words besides
 * @param readsAll whether it may also read variables that it does not name, by a star or by unknown syntax
 * @param mayMatch whether it may hold a relationship pattern
 * @param mayIgnoreDuplicates whether it has a {@code DISTINCT}, a {@code min} or a {@code max}
 */
public record Verbatim(
        String text, Set<String> names, boolean readsAll, boolean mayMatch, boolean mayIgnoreDuplicates) {
    /** The text of the tokens from {@code from} up to {@code to}. If it is not {@code known}, it reads everything. */
    static Verbatim of(Source source, int from, int to, boolean known) {
        Set<String> names = new LinkedHashSet<>();
        boolean readsAll = !known;
        boolean mayMatch = false;
        boolean mayIgnoreDuplicates = false;
        for (int at = from; at < to; at++) {
            Token token = source.token(at);
            Token before = source.token(at - 1);
            if (token.isName() && !before.isAny(".", "$")) {
                names.add(token.text());
            }
            boolean ofCount = source.token(at - 2).is("count") && before.is("(");
            readsAll |= token.is("*") && !ofCount && before.isAny("RETURN", "WITH", "DISTINCT", "ALL", "(");
            mayMatch |= token.kind() == Token.Kind.DOUBTFUL || (token.is(")") && startsArrow(source, at + 1));
            mayIgnoreDuplicates |= token.isAny("DISTINCT", "min", "max");
        }
        String text = from >= to
                ? ""
                : source.text()
                        .substring(
                                source.token(from).start(), source.token(to - 1).end());
        return new Verbatim(text, names, readsAll, mayMatch, mayIgnoreDuplicates);
    }

    /** Whether the tokens from here on begin like {@code --}, {@code -[}, {@code <--} or {@code <-[}. */
    static boolean startsArrow(Source source, int at) {
        int dash = source.token(at).is("<") ? at + 1 : at;
        return source.token(dash).is("-") && source.token(dash + 1).isAny("-", "[");
    }

    public boolean mayRead(String variable) {
        return readsAll || names.contains(variable);
    }
}
