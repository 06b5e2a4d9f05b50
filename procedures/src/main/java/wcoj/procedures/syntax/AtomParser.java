package wcoj.procedures.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Count;
import wcoj.procedures.syntax.Expression.CountRows;
import wcoj.procedures.syntax.Expression.Exists;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Parameter;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Token.Kind;

/** Parses what stands between operators. Whatever is in brackets and not understood is passed over as opaque. */
final class AtomParser {
    private static final Pattern INTEGER = Pattern.compile("0|[1-9][0-9]{0,17}");
    private static final Pattern FLOAT = Pattern.compile("[0-9]{1,30}\\.[0-9]+");
    private static final String[] CONSTANT_WORDS = {"TRUE", "FALSE", "NULL", "NAN", "INF", "INFINITY"};

    /** These give one value for equal arguments throughout a statement, whose clock stands still. */
    private static final String[] STEADY_FUNCTIONS = ("date datetime localdatetime time localtime duration point"
                    + " timestamp toInteger toFloat toString toBoolean toLower toUpper trim split abs round size range"
                    + " coalesce head last id elementId")
            .split(" ");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final PatternParser patterns;

    AtomParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.patterns = new PatternParser(tokens, expressions);
    }

    Expression atom() {
        Token token = tokens.peek();
        if (token.is("(")) {
            return patterns.atPredicate()
                    ? new Exists(List.of(patterns.predicate()))
                    : tokens.inBrackets(expressions::expression);
        }
        if (token.is("[")) {
            return tokens.inBrackets(this::list);
        }
        if (token.is("{")) {
            return skipBrackets();
        }
        if (tokens.accept("$")) {
            if (tokens.peek().kind() == Kind.NUMBER) {
                tokens.markUnusual();
                return new Parameter(tokens.next().text());
            }
            return new Parameter(tokens.name());
        }
        return switch (token.kind()) {
            case NUMBER -> number(tokens.next().text());
            case STRING -> string(tokens.next().text());
            case WORD, QUOTED_NAME -> named();
            default -> throw tokens.unexpected();
        };
    }

    /** Whether the tokens from {@code from} up to here name no variable and call only steady functions. */
    boolean isConstantFrom(int from) {
        Deque<Token> open = new ArrayDeque<>();
        for (int i = from; i < tokens.position(); i++) {
            Token token = tokens.get(i);
            Token before = tokens.get(i - 1);
            Token after = tokens.get(i + 1);
            if (token.opens()) {
                open.push(token);
            } else if (token.closes()) {
                open.poll();
            }
            boolean isKey = after.is(":")
                    && before.isAny("{", ",")
                    && !open.isEmpty()
                    && open.peek().is("{");
            boolean harmless = after.is("(")
                    ? token.isAny(STEADY_FUNCTIONS) && !before.is(".")
                    : token.isAny(CONSTANT_WORDS) || before.isAny("$", ".") || isKey;
            if (token.isName() && !harmless) {
                return false;
            }
        }
        return true;
    }

    private static Expression number(String text) {
        if (INTEGER.matcher(text).matches()) {
            return new Literal(Values.longValue(Long.parseLong(text)));
        }
        return FLOAT.matcher(text).matches()
                ? new Literal(Values.doubleValue(Double.parseDouble(text)))
                : Expression.OPAQUE;
    }

    /** Escapes are Neo4j's to decode. */
    private static Expression string(String text) {
        return text.indexOf('\\') < 0 ? new Literal(Values.stringOrNoValue(text)) : Expression.OPAQUE;
    }

    private Expression list() {
        List<AnyValue> values = new ArrayList<>();
        List<Expression> elements = tokens.peek().is("]") ? List.of() : commaSeparated();
        if (elements.size() > 1 && elements.stream().allMatch(AtomParser::readsOneVariable)) {
            return new Expression.Tuple(elements);
        }
        for (Expression element : elements) {
            if (!(element instanceof Literal literal)) {
                return new Expression.ListOf(elements);
            }
            values.add(literal.value());
        }
        return new Literal(VirtualValues.fromList(values));
    }

    private static boolean readsOneVariable(Expression element) {
        Expression subject = element instanceof Expression.Property property
                ? property.subject()
                : element instanceof Expression.Call call && call.arguments().size() == 1
                        ? call.arguments().get(0)
                        : element;
        return subject instanceof Variable;
    }

    private Expression named() {
        if (tokens.accept("CASE")) {
            return choice();
        }
        int qualifiers = 0;
        while (tokens.peek(qualifiers + 1).is(".")
                && tokens.peek(qualifiers + 2).isName()) {
            qualifiers += 2;
        }
        if (qualifiers > 0 && tokens.peek(qualifiers + 1).is("(")) {
            tokens.moveTo(tokens.position() + qualifiers + 1);
            return skipBrackets();
        }
        Token name = tokens.next();
        if (tokens.peek().is("(")) {
            return tokens.inBrackets(() -> call(name));
        }
        if (tokens.peek().is("{")) {
            return name.is("EXISTS") ? tokens.inBrackets(this::subquery) : skipBrackets();
        }
        if (name.isAny("TRUE", "FALSE", "NULL")) {
            return new Literal(name.is("NULL") ? Values.NO_VALUE : Values.booleanValue(name.is("TRUE")));
        }
        if (name.isAny(CONSTANT_WORDS)) {
            return Expression.OPAQUE;
        }
        return new Variable(name.text());
    }

    private Expression subquery() {
        tokens.accept("MATCH");
        return new Exists(patterns.clauses());
    }

    private Expression call(Token function) {
        if (function.is("count")) {
            if (tokens.accept("*")) {
                return new CountRows();
            }
            boolean distinct = tokens.accept("DISTINCT");
            return new Count(expressions.expression(), distinct);
        }
        if (function.isAny("all", "any", "none")) {
            String variable = tokens.name();
            tokens.expect("IN");
            Expression list = expressions.expression();
            tokens.expect("WHERE");
            Expression predicate = expressions.expression();
            Expression all = new ForAll(variable, list, function.is("all") ? predicate : new Not(predicate));
            return function.is("any") ? new Not(all) : all;
        }
        if (function.is("reduce")) {
            return reduce();
        }
        if (function.is("exists")) {
            return expressions.expression() instanceof Exists pattern ? pattern : Expression.OPAQUE;
        }
        return function.kind() == Kind.WORD
                ? new Call(function.text().toLowerCase(Locale.ROOT), commaSeparated())
                : Expression.OPAQUE;
    }

    private Expression reduce() {
        String accumulator = tokens.name();
        tokens.expect("=");
        Expression initial = expressions.expression();
        tokens.expect(",");
        String variable = tokens.name();
        tokens.expect("IN");
        Expression list = expressions.expression();
        tokens.expect("|");
        return new Expression.Reduce(accumulator, initial, variable, list, expressions.expression());
    }

    /** Opaque if it has a subject or lacks an {@code ELSE}. */
    private Expression choice() {
        boolean plain = tokens.peek().is("WHEN");
        if (!plain) {
            expressions.expression();
        }
        List<Expression> conditions = new ArrayList<>();
        List<Expression> values = new ArrayList<>();
        while (tokens.accept("WHEN")) {
            conditions.addAll(commaSeparated());
            tokens.expect("THEN");
            values.add(expressions.expression());
        }
        if (tokens.accept("ELSE")) {
            values.add(expressions.expression());
        }
        tokens.expect("END");
        return plain && values.size() == conditions.size() + 1
                ? new Expression.Case(conditions, values)
                : Expression.OPAQUE;
    }

    private Expression skipBrackets() {
        tokens.moveTo(tokens.afterBrackets());
        return Expression.OPAQUE;
    }

    private List<Expression> commaSeparated() {
        List<Expression> elements = new ArrayList<>();
        do {
            elements.add(expressions.expression());
        } while (tokens.accept(","));
        return elements;
    }
}
