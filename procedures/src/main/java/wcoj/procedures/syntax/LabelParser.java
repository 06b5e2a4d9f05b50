package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import wcoj.procedures.syntax.LabelExpression.Conjunction;
import wcoj.procedures.syntax.LabelExpression.Disjunction;
import wcoj.procedures.syntax.LabelExpression.Name;
import wcoj.procedures.syntax.LabelExpression.Negation;
import wcoj.procedures.syntax.LabelExpression.Wildcard;

/** Parses label expressions, in both the old syntax ({@code :A:B}, {@code :R|:S}) and the new. */
final class LabelParser {
    private final Tokens tokens;
    private boolean barMayEnd;

    /** If {@code barMayEnd}, a {@code |} may also lead to a comprehension's value, as in {@code WHERE x:A | x.name}. */
    LabelParser(Tokens tokens, boolean barMayEnd) {
        this.tokens = tokens;
        this.barMayEnd = barMayEnd;
    }

    /** Starts at the colon or {@code IS}. */
    LabelExpression parse() {
        if (tokens.next().is("IS")) {
            tokens.markUnusual();
        }
        return disjunction();
    }

    private LabelExpression disjunction() {
        List<LabelExpression> operands = new ArrayList<>(List.of(conjunction()));
        while (!endsAtBar() && tokens.accept("|")) {
            acceptUnusual(":");
            operands.add(conjunction());
        }
        return operands.size() == 1 ? operands.get(0) : new Disjunction(operands);
    }

    /** Only the last bar before the closing bracket can lead to the value. */
    private boolean endsAtBar() {
        if (!barMayEnd || !tokens.peek().is("|")) {
            return false;
        }
        int at = tokens.position() + 1;
        while (!tokens.get(at).closes() && !tokens.get(at).is("|")) {
            at = tokens.get(at).opens() ? tokens.afterBrackets(at) : at + 1;
        }
        boolean ambiguous = tokens.peek(1).isAny("(", "!", "%")
                || (tokens.peek(1).isName() && !tokens.peek(2).isAny(".", "(", "{", "]", "+", "-", "*"));
        if (tokens.get(at).closes() && ambiguous) {
            throw tokens.unexpected();
        }
        return tokens.get(at).closes();
    }

    private LabelExpression conjunction() {
        List<LabelExpression> operands = new ArrayList<>(List.of(primary()));
        while (tokens.accept(":") || acceptUnusual("&")) {
            operands.add(primary());
        }
        return operands.size() == 1 ? operands.get(0) : new Conjunction(operands);
    }

    private LabelExpression primary() {
        if (acceptUnusual("!")) {
            return new Negation(primary());
        }
        if (acceptUnusual("%")) {
            return new Wildcard();
        }
        if (acceptUnusual("(")) {
            boolean outer = barMayEnd;
            barMayEnd = false;
            LabelExpression inner = disjunction();
            barMayEnd = outer;
            tokens.expect(")");
            return inner;
        }
        return new Name(tokens.name());
    }

    private boolean acceptUnusual(String symbol) {
        boolean found = tokens.accept(symbol);
        if (found) {
            tokens.markUnusual();
        }
        return found;
    }
}
