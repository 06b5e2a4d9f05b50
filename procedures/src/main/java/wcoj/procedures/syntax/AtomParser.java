package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.Aggregator;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Case;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.ListOf;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Parameter;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.SubqueryKind;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Token.Kind;

/** Parses what stands between operators. A form in brackets that is not known is passed over as opaque. */
final class AtomParser {
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final QueryParser queries;

    AtomParser(Tokens tokens, ExpressionParser expressions, QueryParser queries) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.queries = queries;
    }

    Expression atom() {
        int from = tokens.position();
        Token token = tokens.peek();
        if (token.is("(")) {
            return tokens.startsPattern(from) ? queries.patternPredicate() : tokens.inBrackets(from, this::expression);
        }
        if (token.is("[")) {
            return tokens.inBrackets(from, () -> list(from));
        }
        if (token.is("{")) {
            return tokens.inBrackets(from, () -> map(new TemplateBuilder(tokens, from), false));
        }
        if (tokens.accept("$")) {
            if (tokens.peek().kind() == Kind.NUMBER) {
                tokens.markUnusual();
                return new Parameter(tokens.next().text());
            }
            return new Parameter(tokens.name());
        }
        return switch (token.kind()) {
            case NUMBER -> Literals.number(tokens.next().text());
            case STRING ->
                Literals.string(tokens.text(token.start(), tokens.next().end()));
            case WORD, QUOTED_NAME -> tokens.accept("CASE") ? choice(from) : named(from);
            default -> throw tokens.unexpected();
        };
    }

    private Expression expression() {
        return expressions.expression();
    }

    private Expression list(int from) {
        if (tokens.peek().is("]")) {
            return new ListOf(List.of());
        }
        if (tokens.startsPattern(tokens.position() + (tokens.peek(1).is("=") ? 2 : 0))) {
            return queries.patternComprehension(from);
        }
        if (tokens.peek().isName() && tokens.peek(1).is("IN")) {
            return comprehension();
        }
        return new ListOf(tokens.commaSeparated(this::expression));
    }

    private Expression comprehension() {
        String variable = tokens.variable();
        tokens.expect("IN");
        tokens.expectBar();
        Expression list = expression();
        Expression predicate = tokens.accept("WHERE") ? expression() : Expression.TRUE;
        if (!tokens.accept("|")) {
            return new Comprehension(variable, list, predicate, new Variable(variable));
        }
        if (tokens.peek().isName() && tokens.peek(1).is("]") && endsWithLabels(predicate)) {
            // [x IN list WHERE x:A|B] has two readings.
            throw tokens.unexpected();
        }
        return new Comprehension(variable, list, predicate, expression());
    }

    private static boolean endsWithLabels(Expression expression) {
        List<Expression> operands = Expressions.operands(expression);
        return expression instanceof Labeled
                || (!operands.isEmpty() && endsWithLabels(operands.get(operands.size() - 1)));
    }

    /** The entries of a map, or of a projection such as {@code a {.name, .*, b, key: 1}}. */
    private Expression map(TemplateBuilder template, boolean projection) {
        if (tokens.peek().is("}")) {
            return template.buildWithBracket(projection);
        }
        do {
            int from = tokens.position();
            if (projection && tokens.accept(".")) {
                if (!tokens.accept("*")) {
                    tokens.name();
                }
            } else if (projection && !tokens.peek(1).is(":")) {
                String variable = tokens.name();
                template.add(from, Source.quote(variable) + ":", new Variable(variable));
            } else {
                tokens.name();
                tokens.expect(":");
                template.parse(this::expression);
            }
        } while (tokens.accept(","));
        return template.buildWithBracket(projection);
    }

    private Expression named(int from) {
        int qualifiers = 0;
        while (tokens.peek(qualifiers + 1).is(".")
                && tokens.peek(qualifiers + 2).isName()) {
            qualifiers += 2;
        }
        if (tokens.peek(qualifiers + 1).is("(")) {
            String function =
                    tokens.text(tokens.peek().start(), tokens.peek(qualifiers).end());
            tokens.moveTo(from + qualifiers + 1);
            return tokens.inBrackets(from, () -> call(function));
        }
        Token name = tokens.next();
        if (tokens.peek().is("{")) {
            if (name.isAny("EXISTS", "COUNT", "COLLECT")) {
                SubqueryKind kind = SubqueryKind.valueOf(name.text().toUpperCase(Locale.ROOT));
                return tokens.inBrackets(from, () -> queries.subquery(kind, from));
            }
            TemplateBuilder template = new TemplateBuilder(tokens, from).add(from, "", new Variable(name.text()));
            return tokens.inBrackets(from, () -> map(template, true));
        }
        if (name.isAny("TRUE", "FALSE", "NULL")) {
            return name.is("NULL") ? Expression.NULL : name.is("TRUE") ? Expression.TRUE : Expression.FALSE;
        }
        return name.isAny("NAN", "INF", "INFINITY") ? Literals.leftToHost(name.text()) : new Variable(name.text());
    }

    private Expression call(String function) {
        String name = function.toLowerCase(Locale.ROOT);
        switch (name) {
            case "all", "any", "none", "single" -> {
                return quantifier(name);
            }
            case "reduce" -> {
                return reduce();
            }
            case "exists" -> {
                return queries.patternPredicate();
            }
            case "count", "sum", "avg", "min", "max", "collect" -> {
                return name.equals("count") && tokens.accept("*")
                        ? Aggregation.COUNT_ROWS
                        : new Aggregation(Aggregator.valueOf(name.toUpperCase(Locale.ROOT)), distinct(), expression());
            }
            default -> {
                if (!Functions.takesExpressions(function)) {
                    throw tokens.unexpected();
                }
                return new Call(
                        function,
                        distinct(),
                        tokens.peek().is(")") ? List.of() : tokens.commaSeparated(this::expression));
            }
        }
    }

    private boolean distinct() {
        if (tokens.peek().is("ALL") && !tokens.peek(3).is("IN")) {
            throw tokens.unexpected();
        }
        return tokens.accept("DISTINCT");
    }

    private Expression quantifier(String name) {
        String variable = tokens.variable();
        tokens.expect("IN");
        Expression list = expression();
        tokens.expect("WHERE");
        Expression predicate = expression();
        if (name.equals("single")) {
            return new Expression.Single(
                    new Comprehension(variable, list, Expression.TRUE, new Not(new Not(predicate))));
        }
        Expression all = new ForAll(variable, list, name.equals("all") ? predicate : new Not(predicate));
        return name.equals("any") ? new Not(all) : all;
    }

    private Expression reduce() {
        String accumulator = tokens.variable();
        tokens.expect("=");
        Expression initial = expression();
        tokens.expect(",");
        String variable = tokens.variable();
        tokens.expect("IN");
        Expression list = expression();
        tokens.expect("|");
        return new Reduce(accumulator, initial, variable, list, expression());
    }

    private Expression choice(int from) {
        TemplateBuilder template = new TemplateBuilder(tokens, from);
        boolean hasSubject = !tokens.peek().is("WHEN");
        if (hasSubject) {
            template.parse(this::expression);
        }
        List<Expression> conditions = new ArrayList<>();
        List<Expression> values = new ArrayList<>();
        do {
            tokens.expect("WHEN");
            if (hasSubject) {
                subjectTests(template);
            } else {
                conditions.add(expression());
            }
            tokens.expect("THEN");
            values.add(template.parse(this::expression));
        } while (tokens.peek().is("WHEN"));
        values.add(tokens.accept("ELSE") ? template.parse(this::expression) : Expression.NULL);
        tokens.expect("END");
        return hasSubject ? template.build() : new Case(conditions, values);
    }

    /** What follows the {@code WHEN} of a {@code CASE} with a subject, such as {@code 1, > 5, IS NULL}. */
    private void subjectTests(TemplateBuilder template) {
        do {
            if (!tokens.accept("IS", "NULL") && !tokens.accept("IS", "NOT", "NULL")) {
                if (expressions.operator(true) == null) {
                    expressions.operator(false);
                }
                template.parse(this::expression);
            }
        } while (tokens.accept(","));
    }
}
