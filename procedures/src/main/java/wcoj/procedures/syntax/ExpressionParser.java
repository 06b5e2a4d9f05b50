package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.Negative;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expression.Template;

/** Parses Cypher's operators, one method for each level of precedence, loosest first. */
final class ExpressionParser {
    /** A longer chain such as {@code 1 + 1 + ...} becomes flat, so that no walk of the tree runs out of stack. */
    private static final int LONGEST_CHAIN = 8;

    /** Types with a {@code TIME} are left out: they may go on with a {@code WITH} that opens no clause. */
    private static final String[] TYPE_WORDS =
            "BOOLEAN STRING INTEGER FLOAT DATE LOCAL ZONED DATETIME DURATION POINT NODE RELATIONSHIP MAP LIST ANY NOT NULL < > |"
                    .split(" ");

    private final Tokens tokens;
    private final AtomParser atoms;

    ExpressionParser(Tokens tokens, QueryParser queries) {
        this.tokens = tokens;
        this.atoms = new AtomParser(tokens, this, queries);
    }

    Expression expression() {
        List<Expression> operands = separatedBy("OR", () -> chain(this::conjunction, "XOR"));
        return operands.size() == 1 ? operands.get(0) : new Or(operands);
    }

    /** The conjuncts of a {@code WHERE}, if one comes next. */
    List<Expression> where() {
        return tokens.accept("WHERE") ? Expressions.conjuncts(expression()) : List.of();
    }

    private Expression conjunction() {
        return Expressions.allOf(separatedBy("AND", this::negation));
    }

    private List<Expression> separatedBy(String keyword, Supplier<Expression> operand) {
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (tokens.accept(keyword));
        return operands;
    }

    private Expression negation() {
        return tokens.accept("NOT") ? new Not(negation()) : comparison();
    }

    /** {@code a < b < c} means {@code a < b AND b < c}. */
    private Expression comparison() {
        Expression left = predicate();
        List<Expression> links = new ArrayList<>();
        for (ComparisonOperator operator = operator(true); operator != null; operator = operator(true)) {
            Expression right = predicate();
            links.add(new Comparison(operator, left, right));
            left = right;
        }
        return links.isEmpty() ? left : Expressions.allOf(links);
    }

    /** Moves past the operator, if one of this kind comes next. */
    @Nullable
    ComparisonOperator operator(boolean relational) {
        if (tokens.peek().isAny("=", "<>", "<", "<=", ">", ">=", "IN", "STARTS", "ENDS", "CONTAINS")) {
            for (ComparisonOperator operator : ComparisonOperator.values()) {
                if (operator.isRelational() == relational && tokens.accept(operator.text.split(" "))) {
                    return operator;
                }
            }
        }
        return null;
    }

    private Expression predicate() {
        int from = tokens.position();
        Expression left = sum();
        ComparisonOperator operator = operator(false);
        if (operator != null) {
            return new Comparison(operator, left, sum());
        }
        if (!tokens.peek().isAny("IS", "=~", "::", ":")) {
            return left;
        }
        TemplateBuilder template = new TemplateBuilder(tokens, from).add(from, "", left);
        if (tokens.accept("IS", "NULL")) {
            return new IsNull(left);
        }
        if (tokens.accept("IS", "NOT", "NULL")) {
            return new Not(new IsNull(left));
        }
        if (tokens.accept("=~")) {
            template.parse(this::sum);
            return template.build();
        }
        if (tokens.accept("IS", "::") || tokens.accept("IS", "NOT", "::") || tokens.accept("::")) {
            skipType();
            return template.build();
        }
        if (tokens.accept("IS", "NORMALIZED") || tokens.accept("IS", "NOT", "NORMALIZED")) {
            return template.build();
        }
        // The versions of Cypher disagree on what -a:A and x + a:A mean, and on the words that may follow IS.
        if (left instanceof Arithmetic
                || left instanceof Negative
                || left instanceof Template
                || (tokens.peek().is("IS") && tokens.peek(1).isAny("NOT", "TYPED", "LABELED"))) {
            throw tokens.unexpected();
        }
        return new Labeled(left, new LabelParser(tokens, tokens.barEndsCondition()).parse());
    }

    private void skipType() {
        do {
            if (!tokens.peek().isAny(TYPE_WORDS)) {
                throw tokens.unexpected();
            }
            tokens.next();
        } while (tokens.peek().isAny(TYPE_WORDS));
    }

    private Expression sum() {
        return chain(() -> chain(() -> chain(this::signed, "^"), "*", "/", "%"), "+", "-", "||");
    }

    private Expression chain(Supplier<Expression> operand, String... operators) {
        TemplateBuilder template = new TemplateBuilder(tokens, tokens.position());
        Expression result = template.parse(operand);
        boolean flat = false;
        for (int length = 0; tokens.peek().isAny(operators); length++) {
            Token operator = tokens.next();
            Expression right = template.parse(operand);
            flat |= operator.isAny("||", "XOR") || length >= LONGEST_CHAIN;
            result = flat ? result : new Arithmetic(operator.text(), result, right);
        }
        return flat ? template.build() : result;
    }

    private Expression signed() {
        if (!tokens.peek().isAny("-", "+")) {
            return postfix();
        }
        TemplateBuilder template = new TemplateBuilder(tokens, tokens.position());
        if (tokens.next().is("+")) {
            tokens.markUnusual();
            template.parse(this::signed);
            return template.build();
        }
        return tokens.peek().kind() == Token.Kind.NUMBER
                ? Literals.number("-" + tokens.next().text())
                : new Negative(signed());
    }

    private Expression postfix() {
        int from = tokens.position();
        Expression result = atoms.atom();
        for (int length = 0; tokens.peek().isAny(".", "["); length++) {
            if (length > 2 * LONGEST_CHAIN) {
                throw tokens.unexpected();
            }
            Expression subject = result;

            result = tokens.accept(".")
                    ? new Property(subject, tokens.name())
                    : tokens.inBrackets(from, () -> subscriptOrSublist(subject));
        }
        return result;
    }

    private Expression subscriptOrSublist(Expression container) {
        Expression from = tokens.peek().is("..") ? null : expression();
        if (from != null && !tokens.peek().is("..")) {
            return new Subscript(container, from);
        }
        tokens.expect("..");
        return new Expression.Sublist(container, from, tokens.peek().is("]") ? null : expression());
    }
}
