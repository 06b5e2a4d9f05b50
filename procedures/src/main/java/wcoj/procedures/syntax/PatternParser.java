package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.Length;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;

/** Parses one {@code MATCH} clause, or the pattern of a predicate or a comprehension. */
final class PatternParser {
    private static final String[] SELECTOR_WORDS = {"ANY", "ALL", "SHORTEST", "PATH", "PATHS", "GROUP", "GROUPS"};

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final List<Expression> conditions = new ArrayList<>();
    private final Set<String> declared = new LinkedHashSet<>();
    private @Nullable String unsupported;
    private boolean hasHint;

    PatternParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Starts after the keyword. */
    MatchClause clause() {
        List<Part> parts = tokens.commaSeparated(this::part);
        while (tokens.accept("USING")) {
            skipHint();
        }
        return finish(parts, true);
    }

    /** One part, with a {@code WHERE} after it if that may stand here. */
    MatchClause single(boolean withWhere) {
        return finish(List.of(part()), withWhere);
    }

    boolean hasHint() {
        return hasHint;
    }

    private MatchClause finish(List<Part> parts, boolean withWhere) {
        if (withWhere) {
            conditions.addAll(expressions.where());
        }
        return new MatchClause(parts, conditions, List.copyOf(declared), unsupported);
    }

    /** A hint tells Neo4j how to find the same rows. */
    private void skipHint() {
        hasHint = true;
        tokens.markUnusual();
        if (tokens.accept("JOIN", "ON")) {
            tokens.commaSeparated(tokens::name);
            return;
        }
        boolean scan = tokens.accept("SCAN");
        if (!scan) {
            if (tokens.peek().isAny("RANGE", "TEXT", "POINT")) {
                tokens.next();
            }
            tokens.expect("INDEX");
            if (!tokens.peek(1).is(":")) {
                tokens.expect("SEEK");
            }
        }
        tokens.name();
        tokens.expect(":");
        tokens.name();
        if (!scan) {
            tokens.moveTo(tokens.afterBrackets(tokens.position()));
        }
    }

    private Part part() {
        String pathName = null;
        if (tokens.peek(1).is("=")) {
            pathName = variable();
            tokens.expect("=");
        }
        while (tokens.peek().isAny(SELECTOR_WORDS)) {
            markUnsupported();
            tokens.moveTo(tokens.position() + (tokens.peek(1).kind() == Token.Kind.NUMBER ? 2 : 1));
        }
        if (tokens.peek().isAny("shortestPath", "allShortestPaths")) {
            markUnsupported();
            tokens.next();
        }
        List<NodePattern> nodes = new ArrayList<>();
        List<RelationshipPattern> relationships = new ArrayList<>();
        do {
            if (!nodes.isEmpty() || atGroup()) {
                markUnsupported();
            }
            if (atGroup()) {
                skipGroup();
                continue;
            }
            nodes.add(node());
            while (atArrow()) {
                relationships.add(relationship());
                nodes.add(node());
            }
        } while (tokens.peek().is("("));
        return new Part(pathName, nodes, relationships);
    }

    private boolean atArrow() {
        int dash = tokens.peek().is("<") ? 1 : 0;
        return tokens.peek(dash).is("-") && tokens.peek(dash + 1).isAny("-", "[");
    }

    private boolean atGroup() {
        return tokens.peek().is("(")
                && (tokens.peek(1).is("(") || tokens.peek(2).is("="));
    }

    /** A path in parentheses, with its quantifier. Only the variables that it declares are kept. */
    private void skipGroup() {
        tokens.expect("(");
        part();
        expressions.where();
        tokens.expect(")");
        quantifier();
    }

    private void markUnsupported() {
        unsupported = unsupported != null ? unsupported : tokens.unsupported(tokens.peek());
    }

    private NodePattern node() {
        tokens.expect("(");
        NodePattern node = new NodePattern(optionalVariable(), labels());
        conditions.addAll(inlineConditions(node.name()));
        tokens.expect(")");
        return node;
    }

    private RelationshipPattern relationship() {
        boolean left = tokens.accept("<");
        tokens.expect("-");
        boolean detailed = tokens.accept("[");
        String name = detailed ? optionalVariable() : tokens.anonymousName();
        LabelExpression types = detailed ? labels() : null;
        Length length = detailed && tokens.accept("*") ? range() : null;
        // After a star the name is the list's even within the brackets; under a quantifier it is the element's there.
        String element = length == null ? name : tokens.anonymousName();
        List<Expression> inline = detailed ? inlineConditions(element) : List.of();
        if (detailed) {
            tokens.expect("]");
        }
        tokens.expect("-");
        boolean right = tokens.accept(">");
        if (length == null) {
            length = quantifier();
        }
        for (Expression condition : inline) {
            conditions.add(length == null ? condition : new ForAll(element, new Variable(name), condition));
        }
        return new RelationshipPattern(
                name, left == right ? Arrow.NONE : left ? Arrow.LEFT : Arrow.RIGHT, types, length);
    }

    /** What follows the star of {@code *2..6}. */
    private Length range() {
        if (tokens.peek().kind() == Token.Kind.NUMBER && !tokens.peek(1).is("..")) {
            int exact = bound(1);
            return new Length(exact, exact, false);
        }
        int min = bound(1);
        return new Length(min, tokens.accept("..") ? bound(Length.UNBOUNDED) : Length.UNBOUNDED, false);
    }

    private @Nullable Length quantifier() {
        if (!tokens.peek().isAny("+", "*", "{")) {
            return null;
        }
        tokens.markUnusual();
        if (!tokens.accept("{")) {
            return new Length(tokens.next().is("+") ? 1 : 0, Length.UNBOUNDED, true);
        }
        int min = bound(0);
        int max = tokens.accept(",") ? bound(Length.UNBOUNDED) : min;
        tokens.expect("}");
        return new Length(min, max, true);
    }

    private int bound(int absent) {
        if (tokens.peek().kind() != Token.Kind.NUMBER) {
            return absent;
        }
        if (!tokens.peek().text().matches("0|[1-9][0-9]{0,8}")) {
            throw tokens.unexpected();
        }
        return Integer.parseInt(tokens.next().text());
    }

    private List<Expression> inlineConditions(String name) {
        List<Expression> inline = new ArrayList<>();
        if (tokens.accept("{") && !tokens.accept("}")) {
            Set<String> keys = new HashSet<>();
            do {
                String key = tokens.name();
                if (!keys.add(key)) {
                    throw new UnknownSyntaxException("a property map repeats the key " + key);
                }
                tokens.expect(":");
                inline.add(new Comparison(
                        ComparisonOperator.EQUAL, new Property(new Variable(name), key), expressions.expression()));
            } while (tokens.accept(","));
            tokens.expect("}");
        }
        if (tokens.peek().is("WHERE")) {
            tokens.markUnusual();
        }
        inline.addAll(expressions.where());
        return inline;
    }

    private @Nullable LabelExpression labels() {
        return tokens.peek().isAny(":", "IS") ? new LabelParser(tokens, false).parse() : null;
    }

    private String optionalVariable() {
        if (tokens.peek().is("WHERE") && tokens.peek(1).isAny("{", "WHERE", "IS", "$")) {
            // Neo4j takes the word for a variable if it can.
            throw tokens.unexpected();
        }
        return tokens.peek().isName() && !tokens.peek().isAny("WHERE", "IS") ? variable() : tokens.anonymousName();
    }

    private String variable() {
        String name = tokens.variable();
        declared.add(name);
        return name;
    }
}
