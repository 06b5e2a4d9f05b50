package wcoj.procedures.operator;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.match.Match;
import wcoj.procedures.pattern.Expansion;

/** Makes rows of matches: an argument's values, and those of some variables of the match. */
final class Bindings {
    private final List<String> variables;
    private final int[] slots;
    private final TermEvaluators terms;
    private final boolean keepsMatch;
    private final IdentityHashMap<Expansion, TermEvaluator[]> byExpansion = new IdentityHashMap<>(2);
    private @Nullable Expansion lastExpansion;
    private TermEvaluator[] last = {};

    Bindings(Collection<String> variables, boolean keepsMatch, Environment environment) {
        this.variables = List.copyOf(variables);
        this.slots = environment.slots().of(variables);
        this.terms = environment.interpreter().terms(environment.slots().newRow());
        this.keepsMatch = keepsMatch;
    }

    Row row(Match match, List<Row> arguments, int argument) {
        if (!match.expansion().equals(lastExpansion)) {
            lastExpansion = match.expansion();
            last = byExpansion.computeIfAbsent(
                    match.expansion(),
                    expansion -> variables.stream()
                            .map(variable -> terms.of(expansion.resolve(variable)))
                            .toArray(TermEvaluator[]::new));
        }
        Row row = Row.of(arguments, argument);
        for (int i = 0; i < slots.length; i++) {
            row.values[slots[i]] = match.evaluate(last[i]);
        }
        row.weight = match.weight();
        row.match = keepsMatch ? match : null;
        return row;
    }
}
