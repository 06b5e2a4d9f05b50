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
import wcoj.procedures.syntax.MatchClause.Selection;

/** Parses one {@code MATCH} clause, or the pattern of a predicate or a comprehension. */
final class PatternParser {

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final List<Expression> conditions = new ArrayList<>();
    private final Set<String> declared = new LinkedHashSet<>();
    private @Nullable String unsupported;
    private boolean hasHint;
    private boolean repeatable;

    PatternParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Starts after the keyword. */
    MatchClause clause() {
        repeatable = !tokens.peek(1).is("=") && tokens.accept("REPEATABLE");
        if (repeatable || (!tokens.peek(1).is("=") && tokens.accept("DIFFERENT"))) {
            tokens.markUnusual();
            tokens.name();
            if (!tokens.peek(1).is("=")) {
                tokens.accept("BINDINGS");
            }
        }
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
        return new MatchClause(parts, conditions, List.copyOf(declared), unsupported, repeatable);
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
        String pathName = pathName();
        Selection selection = new SelectionParser(tokens).parse();
        int firstCondition = conditions.size();
        Chain chain = new Chain();
        if (selection.isFunction()) {
            tokens.expect("(");
            elements(chain, false);
            tokens.expect(")");
            if (chain.relationships.size() != 1 || chain.relationships.get(0).length() == null) {
                markUnsupported();
            }
        } else {
            elements(chain, pathName == null);
        }
        if (selection.count() != null) {
            List<Expression> inline = conditions.subList(firstCondition, conditions.size());
            selection = selection.with(List.copyOf(inline));
            inline.clear();
        }
        return new Part(pathName != null ? pathName : chain.name, chain.nodes, chain.relationships, selection);
    }

    private @Nullable String pathName() {
        if (!tokens.peek(1).is("=")) {
            return null;
        }
        String name = variable();
        tokens.expect("=");
        return name;
    }

    /** Nodes and relationships in turn. A group counts as a relationship, with an anonymous node where the text has none. */
    private static final class Chain {
        final List<NodePattern> nodes = new ArrayList<>();
        final List<RelationshipPattern> relationships = new ArrayList<>();

        @Nullable
        String name;

        boolean endsWithNode() {
            return nodes.size() > relationships.size();
        }
    }

    /** If {@code mayBeNamed}, parentheses around all the elements may give the path its name. */
    private void elements(Chain chain, boolean mayBeNamed) {
        int start = tokens.position();
        do {
            if (atGroup()) {
                int after = tokens.afterBrackets(tokens.position());
                if (tokens.get(after).isAny("+", "*", "{")) {
                    group(chain);
                } else {
                    parenthesised(
                            chain,
                            mayBeNamed
                                    && tokens.position() == start
                                    && !tokens.get(after).is("("));
                }
                continue;
            }
            if (chain.endsWithNode()) {
                markUnsupported();
            }
            chain.nodes.add(node());
            while (atArrow()) {
                chain.relationships.add(relationship());
                chain.nodes.add(node());
            }
        } while (tokens.peek().is("("));
        endWithNode(chain);
    }

    private void endWithNode(Chain chain) {
        if (!chain.endsWithNode()) {
            chain.nodes.add(new NodePattern(tokens.anonymousName(), null));
        }
    }

    private void parenthesised(Chain chain, boolean mayBeNamed) {
        tokens.markUnusual();
        tokens.expect("(");
        if (tokens.peek(1).is("=")) {
            if (!mayBeNamed) {
                markUnsupported();
            }
            chain.name = pathName();
        }
        elements(chain, false);
        conditions.addAll(expressions.where());
        tokens.expect(")");
    }

    private boolean atArrow() {
        int dash = tokens.peek().is("<") ? 1 : 0;
        return tokens.peek(dash).is("-") && tokens.peek(dash + 1).isAny("-", "[");
    }

    private boolean atGroup() {
        return tokens.peek().is("(")
                && (tokens.peek(1).is("(") || tokens.peek(2).is("="));
    }

    private void group(Chain chain) {
        endWithNode(chain);
        int firstCondition = conditions.size();
        Chain inside = new Chain();
        parenthesised(inside, false);
        List<NodePattern> nodes = new ArrayList<>();
        for (NodePattern node : inside.nodes) {
            boolean repeated = nodes.stream().anyMatch(earlier -> earlier.name().equals(node.name()));
            String name = repeated ? tokens.anonymousName() : node.name();
            if (repeated) {
                conditions.add(new Comparison(ComparisonOperator.EQUAL, new Variable(name), new Variable(node.name())));
            }
            nodes.add(new NodePattern(name, node.labels()));
        }
        MatchClause.Group group = new MatchClause.Group(nodes, inside.relationships);
        if (inside.relationships.isEmpty()
                || Set.copyOf(group.names()).size() < group.names().size()) {
            markUnsupported();
        }
        conditions
                .subList(firstCondition, conditions.size())
                .replaceAll(condition -> inEachRepetition(group, condition));
        chain.relationships.add(new RelationshipPattern(tokens.anonymousName(), Arrow.NONE, null, quantifier(), group));
    }

    /**
     * A group's inner condition in terms of its lists. {@code x.t < y.t} becomes {@code all(i IN range(0, size(x) - 1)
     * WHERE all(x IN [x[i]] WHERE all(y IN [y[i]] WHERE x.t < y.t)))}.
     */
    private Expression inEachRepetition(MatchClause.Group group, Expression condition) {
        String index = tokens.anonymousName();
        Expression inner = condition;
        for (String name : group.names()) {
            if (Expressions.contains(condition, part -> Expressions.reads(part).contains(name))) {
                Expression element = new Expression.Subscript(new Variable(name), new Variable(index));
                inner = new ForAll(name, new Expression.ListOf(List.of(element)), inner);
            }
        }
        Expression size = Expression.Call.of("size", new Variable(group.names().get(0)));
        Expression last = new Expression.Arithmetic("-", size, Expression.Literal.of(1));
        return new ForAll(index, Expression.Call.of("range", Expression.Literal.of(0), last), inner);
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
                name, left == right ? Arrow.NONE : left ? Arrow.LEFT : Arrow.RIGHT, types, length, null);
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
