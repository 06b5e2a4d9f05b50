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

    LabelParser(Tokens tokens) {
        this.tokens = tokens;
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
        while (tokens.accept("|")) {
            acceptUnusual(":");
            operands.add(conjunction());
        }
        return operands.size() == 1 ? operands.get(0) : new Disjunction(operands);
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
            LabelExpression inner = disjunction();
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
