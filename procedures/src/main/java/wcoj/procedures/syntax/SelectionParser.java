package wcoj.procedures.syntax;

import java.util.List;
import wcoj.procedures.syntax.MatchClause.PathMode;
import wcoj.procedures.syntax.MatchClause.Selection;

/** Parses what stands before a path: a selector such as {@code SHORTEST 2 GROUPS}, a path mode, or {@code shortestPath}. */
final class SelectionParser {
    private static final Expression ONE = Expression.Literal.of(1);

    private final Tokens tokens;

    SelectionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** {@code ANY k} may give any paths, so the shortest will do. */
    Selection parse() {
        if (tokens.peek().is("(")) {
            return Selection.EVERY_PATH;
        }
        tokens.markUnusual();
        if (tokens.peek().isAny("shortestPath", "allShortestPaths")) {
            return new Selection(PathMode.WALK, ONE, tokens.next().is("allShortestPaths"), true, List.of());
        }
        boolean groups = tokens.accept("ALL", "SHORTEST");
        Expression count = null;
        if (groups || tokens.accept("ANY", "SHORTEST")) {
            count = ONE;
        } else if (tokens.accept("ANY") || tokens.accept("SHORTEST")) {
            count = count();
        } else {
            tokens.accept("ALL");
        }
        PathMode mode = mode();
        if (tokens.peek().isAny("PATH", "PATHS")) {
            tokens.next();
        }
        groups |= tokens.accept("GROUP") || tokens.accept("GROUPS");
        return new Selection(mode, count, groups, false, List.of());
    }

    private Expression count() {
        if (tokens.accept("$")) {
            return new Expression.Parameter(tokens.name());
        }
        return tokens.peek().kind() == Token.Kind.NUMBER
                ? Literals.number(tokens.next().text())
                : ONE;
    }

    private PathMode mode() {
        for (PathMode mode : PathMode.values()) {
            if (tokens.accept(mode.name())) {
                return mode;
            }
        }
        return PathMode.WALK;
    }
}
