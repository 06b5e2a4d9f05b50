package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Makes a {@link Expression.Template} of the source's own text, with a hole for each operand. */
final class TemplateBuilder {
    private final Tokens tokens;
    private final List<String> fragments = new ArrayList<>();
    private final List<Expression> operands = new ArrayList<>();
    private int offset;

    /** The form starts at the token {@code from}. */
    TemplateBuilder(Tokens tokens, int from) {
        this.tokens = tokens;
        this.offset = tokens.get(from).start();
    }

    /** Parses an operand. */
    Expression parse(Supplier<Expression> parser) {
        int from = tokens.position();
        Expression operand = parser.get();
        add(from, "", operand);
        return operand;
    }

    /** Adds the operand that was parsed from the token {@code from} up to here, with more text before it. */
    TemplateBuilder add(int from, String before, Expression operand) {
        fragments.add(tokens.text(offset, tokens.get(from).start()) + before);
        operands.add(operand);
        offset = tokens.peek(-1).end();
        return this;
    }

    /** Ends the form before the next token. */
    Expression build() {
        return build(tokens.peek(-1), false);
    }

    /** Ends the form with the bracket that comes next. */
    Expression buildWithBracket(boolean takesVariable) {
        return build(tokens.peek(), takesVariable);
    }

    private Expression build(Token last, boolean takesVariable) {
        fragments.add(tokens.text(offset, last.end()));
        return new Expression.Template(fragments, operands, takesVariable);
    }
}
