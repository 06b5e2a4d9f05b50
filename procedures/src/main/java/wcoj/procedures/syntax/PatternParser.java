package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Operator;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.MatchClause.Arrow;
import wcoj.procedures.syntax.MatchClause.Length;
import wcoj.procedures.syntax.MatchClause.NodePattern;
import wcoj.procedures.syntax.MatchClause.Part;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;

/** Parses {@code MATCH} clauses and pattern predicates. */
final class PatternParser {
    /** Cypher allows these as variables, and then has rules of its own for which is meant. */
    private static final String[] AMBIGUOUS = {
        "WHERE", "IS", "NOT", "NULL", "TRUE", "FALSE", "NAN", "INF", "INFINITY", "CASE", "DISTINCT", "ALL"
    };

    private final Tokens tokens;
    private final ExpressionParser expressions;

    PatternParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Consecutive clauses, starting after the first {@code MATCH}. */
    List<MatchClause> clauses() {
        List<MatchClause> clauses = new ArrayList<>();
        do {
            List<Part> parts = new ArrayList<>();
            List<Phrase> conditions = new ArrayList<>();
            do {
                parts.add(part(conditions));
            } while (tokens.accept(","));
            conditions.addAll(where());
            clauses.add(new MatchClause(parts, conditions));
        } while (tokens.accept("MATCH"));
        return clauses;
    }

    /** Whether the parenthesis that comes next opens a node that a relationship follows. */
    boolean atPredicate() {
        int after = tokens.afterBrackets();
        int dash = tokens.get(after).is("<") ? after + 1 : after;
        return tokens.get(dash).is("-") && tokens.get(dash + 1).isAny("-", "[");
    }

    MatchClause predicate() {
        List<Phrase> conditions = new ArrayList<>();
        return new MatchClause(List.of(part(conditions)), conditions);
    }

    private Part part(List<Phrase> conditions) {
        String pathName = null;
        if (tokens.peek(1).is("=")) {
            pathName = variable();
            tokens.expect("=");
        }
        List<NodePattern> nodes = new ArrayList<>(List.of(node(conditions)));
        List<RelationshipPattern> relationships = new ArrayList<>();
        while (tokens.peek().isAny("-", "<")) {
            relationships.add(relationship(conditions));
            nodes.add(node(conditions));
        }
        return new Part(pathName, nodes, relationships);
    }

    private NodePattern node(List<Phrase> conditions) {
        tokens.expect("(");
        NodePattern node = new NodePattern(optionalVariable(), labels());
        conditions.addAll(inlineConditions(node.name()));
        tokens.expect(")");
        return node;
    }

    private RelationshipPattern relationship(List<Phrase> conditions) {
        boolean left = tokens.accept("<");
        tokens.expect("-");
        boolean detailed = tokens.accept("[");
        String name = detailed ? optionalVariable() : tokens.anonymousName();
        LabelExpression types = detailed ? labels() : null;
        Length length = detailed && tokens.accept("*") ? range() : null;
        // After a star the name is the list's even within the brackets; under a quantifier it is the element's there.
        String element = length == null ? name : tokens.anonymousName();
        List<Phrase> inline = detailed ? inlineConditions(element) : List.of();
        if (detailed) {
            tokens.expect("]");
        }
        tokens.expect("-");
        boolean right = tokens.accept(">");
        if (length == null) {
            length = quantifier();
        }
        for (Phrase condition : inline) {
            conditions.add(length == null ? condition : forEach(element, name, condition));
        }
        return new RelationshipPattern(
                name, left == right ? Arrow.NONE : left ? Arrow.LEFT : Arrow.RIGHT, types, length);
    }

    private static Phrase forEach(String element, String list, Phrase condition) {
        return new Phrase(
                new ForAll(element, new Variable(list), condition.expression()),
                "all(" + Source.quote(element) + " IN " + Source.quote(list) + " WHERE " + condition.text() + ")",
                with(condition.names(), list));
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

    private List<Phrase> inlineConditions(String name) {
        List<Phrase> conditions = new ArrayList<>();
        if (tokens.accept("{") && !tokens.accept("}")) {
            Set<String> keys = new HashSet<>();
            do {
                String key = tokens.name();
                if (!keys.add(key)) {
                    throw new NotUnderstoodException("a property map repeats the key " + key);
                }
                tokens.expect(":");
                Phrase value = expressions.value();
                conditions.add(new Phrase(
                        new Comparison(Operator.EQUAL, new Property(new Variable(name), key), value.expression()),
                        Source.quote(name) + "." + Source.quote(key) + " = (" + value.text() + ")",
                        with(value.names(), name)));
            } while (tokens.accept(","));
            tokens.expect("}");
        }
        if (tokens.peek().is("WHERE")) {
            tokens.markUnusual();
        }
        conditions.addAll(where());
        return conditions;
    }

    private List<Phrase> where() {
        return tokens.accept("WHERE") ? expressions.phrase().conjuncts() : List.of();
    }

    private @Nullable LabelExpression labels() {
        return tokens.peek().isAny(":", "IS") ? new LabelParser(tokens).parse() : null;
    }

    private String optionalVariable() {
        return tokens.peek().isName() && !tokens.peek().isAny("WHERE", "IS") ? variable() : tokens.anonymousName();
    }

    private String variable() {
        if (tokens.peek().isAny(AMBIGUOUS)) {
            throw tokens.unexpected();
        }
        return tokens.name();
    }

    private static Set<String> with(Set<String> names, String name) {
        Set<String> more = new HashSet<>(names);
        more.add(name);
        return more;
    }
}
