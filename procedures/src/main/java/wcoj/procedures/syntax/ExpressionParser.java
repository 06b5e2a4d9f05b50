package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.NumberValue;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Computed;
import wcoj.procedures.syntax.Expression.Constant;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Operator;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Subscript;

/** Parses Cypher's operators, one method for each level of precedence, loosest first. */
final class ExpressionParser {
    /** A longer chain such as {@code 1 + 1 + ...} is opaque, so that no walk of the tree runs out of stack. */
    private static final int LONGEST_CHAIN = 8;

    private static final Map<String, Operator> RELATIONAL = Map.of(
            "=", Operator.EQUAL,
            "<>", Operator.NOT_EQUAL,
            "<", Operator.LESS,
            "<=", Operator.LESS_OR_EQUAL,
            ">", Operator.GREATER,
            ">=", Operator.GREATER_OR_EQUAL);

    /** Types with a {@code TIME} are left out: they may go on with a {@code WITH} that opens no clause. */
    private static final String[] TYPE_WORDS =
            "BOOLEAN STRING INTEGER FLOAT DATE LOCAL ZONED DATETIME DURATION POINT LIST ANY NOT NULL < > |".split(" ");

    private final Tokens tokens;
    private final AtomParser atoms;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
        this.atoms = new AtomParser(tokens, this);
    }

    Phrase phrase() {
        int from = tokens.position();
        return tokens.phraseFrom(from, expression());
    }

    /** A phrase that stands where a value is wanted, and so is worth recognising as a constant. */
    Phrase value() {
        int from = tokens.position();
        return tokens.phraseFrom(from, operand(this::expression));
    }

    Expression expression() {
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(exclusiveOr());
        } while (tokens.accept("OR"));
        return operands.size() == 1 ? operands.get(0) : new Or(operands);
    }

    private Expression exclusiveOr() {
        Expression result = conjunction();
        while (tokens.accept("XOR")) {
            conjunction();
            result = Expression.OPAQUE;
        }
        return result;
    }

    private Expression conjunction() {
        int from = tokens.position();
        Expression first = negation();
        if (!tokens.peek().is("AND")) {
            return first;
        }
        List<Phrase> operands = new ArrayList<>(List.of(tokens.phraseFrom(from, first)));
        while (tokens.accept("AND")) {
            from = tokens.position();
            operands.add(tokens.phraseFrom(from, negation()));
        }
        return new And(operands);
    }

    private Expression negation() {
        return tokens.accept("NOT") ? new Not(negation()) : comparison();
    }

    /** {@code a < b < c} means {@code a < b AND b < c}. */
    private Expression comparison() {
        int from = tokens.position();
        Expression left = predicate();
        if (relationalOperator() == null) {
            return left;
        }
        left = orConstant(from, left);
        List<Phrase> links = new ArrayList<>();
        for (Operator operator = relationalOperator(); operator != null; operator = relationalOperator()) {
            tokens.next();
            int rightFrom = tokens.position();
            Expression right = operand(this::predicate);
            links.add(tokens.phraseFrom(from, new Comparison(operator, left, right)));
            from = rightFrom;
            left = right;
        }
        return links.size() == 1 ? links.get(0).expression() : new And(links);
    }

    private @Nullable Operator relationalOperator() {
        return tokens.peek().kind() == Token.Kind.SYMBOL
                ? RELATIONAL.get(tokens.peek().text())
                : null;
    }

    private Expression predicate() {
        int from = tokens.position();
        Expression left = sum();
        if (tokens.peek().isAny("IN", "STARTS", "ENDS", "CONTAINS")) {
            left = orConstant(from, left);
            return new Comparison(wordOperator(), left, operand(this::sum));
        }
        if (tokens.accept("IS", "NULL")) {
            return new IsNull(left);
        }
        if (tokens.accept("IS", "NOT", "NULL")) {
            return new Not(new IsNull(left));
        }
        if (tokens.accept("=~")) {
            sum();
            return Expression.OPAQUE;
        }
        if (tokens.accept("IS", "::") || tokens.accept("IS", "NOT", "::") || tokens.accept("::")) {
            while (tokens.peek().isAny(TYPE_WORDS)) {
                tokens.next();
            }
            return Expression.OPAQUE;
        }
        if (tokens.accept("IS", "NORMALIZED") || tokens.accept("IS", "NOT", "NORMALIZED")) {
            return Expression.OPAQUE;
        }
        return tokens.peek().isAny(":", "IS") ? new Labeled(left, new LabelParser(tokens).parse()) : left;
    }

    private Operator wordOperator() {
        Token word = tokens.next();
        if (word.isAny("IN", "CONTAINS")) {
            return word.is("IN") ? Operator.IN : Operator.CONTAINS;
        }
        tokens.expect("WITH");
        return word.is("STARTS") ? Operator.STARTS_WITH : Operator.ENDS_WITH;
    }

    private Expression sum() {
        return chain(this::product, "+", "-", "||");
    }

    private Expression product() {
        return chain(() -> chain(this::signed, "^"), "*", "/", "%");
    }

    private Expression chain(Supplier<Expression> operand, String... operators) {
        Expression result = operand.get();
        for (int length = 0; tokens.peek().isAny(operators); length++) {
            Token operator = tokens.next();
            Expression right = operand.get();
            result = !operator.isAny("^", "||") && length < LONGEST_CHAIN
                    ? new Arithmetic(operator.text(), result, right)
                    : Expression.OPAQUE;
        }
        return result;
    }

    private Expression signed() {
        if (!tokens.peek().isAny("-", "+")) {
            return postfix();
        }
        boolean negative = tokens.next().is("-");
        boolean ofNumber = tokens.peek().kind() == Token.Kind.NUMBER;
        Expression operand = signed();
        if (!negative) {
            return Expression.OPAQUE;
        }
        return ofNumber && operand instanceof Literal literal && literal.value() instanceof NumberValue number
                ? new Literal(number.times(-1L))
                : new Expression.Negative(operand);
    }

    private Expression postfix() {
        Expression result = atoms.atom();
        for (int length = 0; tokens.peek().isAny(".", "["); length++) {
            Expression subject = length < LONGEST_CHAIN ? result : Expression.OPAQUE;
            result = tokens.accept(".")
                    ? new Property(subject, tokens.name())
                    : tokens.inBrackets(() -> new Subscript(subject, expression()));
        }
        return result;
    }

    private Expression operand(Supplier<Expression> parser) {
        int from = tokens.position();
        return orConstant(from, parser.get());
    }

    /** The expression that was just parsed, or a constant in its place if it depends on no row. */
    private Expression orConstant(int from, Expression parsed) {
        return !(parsed instanceof Constant) && atoms.isConstantFrom(from)
                ? new Computed(tokens.textFrom(from))
                : parsed;
    }
}
